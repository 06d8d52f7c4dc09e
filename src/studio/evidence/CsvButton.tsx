import { Download } from 'lucide-react';
import type { Curve } from '../../kernel/physics/curve.ts';
import { fileStem } from '../../study/fileStem.ts';
import type { Report } from '../../study/frame.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { download } from '../files/saving.ts';
import { useDocument } from '../store/document.ts';
import { attempt } from '../store/notices.ts';
import { useRun, wordsIn } from '../store/run.ts';

/** Downloads the numbers of a plot. */
export function CsvButton({ name, table }: { readonly name: string; readonly table: () => readonly Report[] | Curve }) {
  const words = useRun(wordsIn);
  const save = async (): Promise<void> => {
    const { writeCsv } = await import('../../study/outputs/csv.ts');
    download(writeCsv(table(), words), `${fileStem(useDocument.getState().study.title)}-${fileStem(name)}.csv`);
  };
  return (
    <IconButton
      small
      icon={Download}
      label={`Download ${name} as CSV`}
      onClick={() => void attempt('Could not export.', save)}
    />
  );
}
