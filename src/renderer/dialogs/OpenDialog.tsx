import { type ReactElement, useState } from 'react';
import { request } from '../bridge/bridge.ts';
import { Dialog } from './Dialog.tsx';
import { FolderBrowser } from './FolderBrowser.tsx';
import { useFolder } from './use-folder.ts';

/** For a browser. The desktop has the system's dialog. */
export function OpenDialog(): ReactElement {
  const folder = useFolder();
  const [name, setName] = useState('');
  const open = async (): Promise<boolean> => {
    await request('openFile', { path: folder.pathOf(name) });
    return true;
  };
  return (
    <Dialog title="Open a scene" action={{ label: 'Open', enabled: !!folder.listing?.files.includes(name), run: open }}>
      <FolderBrowser folder={folder} ending=".json" chosen={name} onChoose={setName} />
    </Dialog>
  );
}
