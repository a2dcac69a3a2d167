interface Jobs {
  exporting: { file: string } | null;
  fit: { running: boolean } | null;
}

/** What to ask before leaving a scene ends a job that cannot resume. A run can, so it needs no question. */
export function jobAtStake({ exporting, fit }: Jobs): { title: string; text: string; yes: string } | null {
  if (exporting) {
    const text = 'Leaving the scene stops the export, and nothing is written.';
    return { title: `${exporting.file} is still being exported`, text, yes: 'Stop Exporting' };
  }
  if (!fit?.running) return null;
  const text = 'Leaving the scene stops the fit, and loses the values that it has found.';
  return { title: 'A fit is still running', text, yes: 'Stop Fitting' };
}
