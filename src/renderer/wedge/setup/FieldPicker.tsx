import { Command as List } from 'cmdk';
import { Search } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Modal } from '../../dialogs/Modal.tsx';
import { searchCommands } from '../../palette/search.ts';
import { valueText } from '../wording.ts';
import type { WedgeField } from './fields.ts';

/** More would be slow to list, and nobody reads so far. */
const MOST_LISTED = 200;

interface Props {
  fields: WedgeField[];
  answer: (field: WedgeField | null) => void;
}

export function FieldPicker({ fields, answer }: Props): ReactElement {
  const [query, setQuery] = useState('');
  const named = fields.map((one) => ({ ...one, menu: `${one.object ?? 'Scene'} ${one.section} ${one.path}` }));
  const found = searchCommands(named, query).slice(0, MOST_LISTED);
  return (
    <Modal label="Field to vary" className="palette" light close={() => answer(null)}>
      <List label="Search fields" shouldFilter={false} vimBindings={false} loop>
        <div className="palette-search">
          <Search className="muted" aria-hidden />
          <List.Input data-first placeholder="Search by field or object" value={query} onValueChange={setQuery} />
        </div>
        <List.List label="Fields">
          <List.Empty className="muted">No field matches.</List.Empty>
          {found.map((one) => (
            <List.Item
              key={one.place}
              value={one.place}
              className="palette-item wedge-choice"
              title={one.field.help}
              onSelect={() => answer(one)}
            >
              <span>{one.label}</span>
              <span className="muted clipped spacer">
                {[one.object ?? 'Scene', one.section].filter(Boolean).join(' › ')}
              </span>
              {one.value !== undefined && <span className="muted">{valueText(one.value, one.field.unit)}</span>}
            </List.Item>
          ))}
        </List.List>
      </List>
    </Modal>
  );
}
