import { showBytes } from '@portweave/input';
import { useRef, useState, type DragEvent, type ReactElement, type ReactNode } from 'react';
import { Failure, useAction } from '../shell/feedback.tsx';
import type { PickedFile } from './draft-files.ts';

/** In Base64 this just fits the API's largest request. */
const MOST_BYTES = 47e6;

interface Found {
  readonly path: string;
  readonly file: File;
}

async function filesUnder(entry: FileSystemEntry): Promise<Found[]> {
  if (entry.name.startsWith('.')) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Found[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found;
    for (const inner of batch) found.push(...(await filesUnder(inner)));
  }
}

async function dropped({ items }: DataTransfer): Promise<Found[]> {
  const each = Array.from(items, async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry) return filesUnder(entry);
    return file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(each)).flat();
}

async function read(found: readonly Found[]): Promise<PickedFile[]> {
  const bytes = found.reduce((total, { file }) => total + file.size, 0);
  if (bytes > MOST_BYTES)
    throw new Error(
      `These files take ${showBytes(bytes)}; the page can send ${showBytes(MOST_BYTES)}. Run the campaign with "portweave run".`,
    );
  return Promise.all(found.map(async ({ path, file }) => ({ path, bytes: new Uint8Array(await file.arrayBuffer()) })));
}

export function FileDrop({
  onFiles,
  children,
}: {
  onFiles: (files: PickedFile[]) => void;
  children: ReactNode;
}): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const [over, setOver] = useState(false);
  const { run, error } = useAction();
  const take = (found: Promise<Found[]> | Found[]): void =>
    run(async () => {
      const files = await read(await found);
      if (files.length > 0) onFiles(files);
    });
  const hover = (event: DragEvent): void => {
    event.preventDefault();
    setOver(event.type === 'dragover');
  };
  return (
    <>
      <div
        className={`drop${over ? ' over' : ''}`}
        onDragOver={hover}
        onDragLeave={hover}
        onDrop={(event) => {
          hover(event);
          take(dropped(event.dataTransfer));
        }}
      >
        <span>{children}</span>
        <button onClick={() => input.current?.click()}>Choose files</button>
        <input
          ref={input}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            take(Array.from(target.files ?? [], (file) => ({ path: file.name, file })));
            // Otherwise choosing the same file again, after editing it, would do nothing.
            target.value = '';
          }}
        />
      </div>
      <Failure error={error} />
    </>
  );
}
