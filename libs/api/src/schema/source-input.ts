import type { CampaignSource } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { LIMITS } from '../limits.ts';
import { builder, type Arg, type Args, type Optional } from './builder.ts';

const DEFAULT_FILE_NAME = 'campaign.yaml';

const FileInput = builder.inputType('FileInput', {
  description: 'A data file that a campaign names. Give either `text` or `base64`.',
  fields: (t) => ({
    path: t.string({
      required: true,
      description: 'Its path exactly as the campaign writes it. A file in a named folder is `folder/name`.',
    }),
    text: t.string({ description: 'Its content, as text.' }),
    base64: t.string({ description: 'Its bytes, in Base64.' }),
  }),
});

type UploadedFile = typeof FileInput.$inferInput;

interface SourceArgs {
  readonly spec: string;
  readonly files?: Optional<UploadedFile[]>;
  readonly fileName?: Optional<string>;
}

export const sourceArgs = (
  arg: Args,
): { spec: Arg<string>; files: Arg<Optional<UploadedFile[]>>; fileName: Arg<Optional<string>> } => ({
  spec: arg.string({ required: true, description: "The campaign file's text, in YAML or JSON." }),
  files: arg({ type: [FileInput], description: 'The data files that it names. It can name no others.' }),
  fileName: arg.string({ defaultValue: DEFAULT_FILE_NAME, description: 'What messages call the campaign file.' }),
});

export function checkName(name: string, what: string): string {
  if (name.length > 0 && name.length <= LIMITS.nameCharacters) return name;
  throw new InputError(`${what} has ${name.length} characters. Use 1 to ${LIMITS.nameCharacters}.`);
}

function contentOf({ path: file, text, base64 }: UploadedFile): Uint8Array {
  if (typeof text === typeof base64 || (typeof text !== 'string' && typeof base64 !== 'string'))
    throw new InputError('A file takes either "text" or "base64". Give exactly one of the two.', { file });
  // Node would skip what is not Base64, and store a different file without a word.
  if (typeof base64 === 'string' && /[^\w\s+/=-]|=\s*[^=\s]/.test(base64))
    throw new InputError('This is not Base64. Encode the file, or send it as "text".', { file });
  return typeof base64 === 'string' ? Buffer.from(base64, 'base64') : Buffer.from(text ?? '');
}

/** A path here is only a name under which the campaign finds a file: it never reaches a file system. */
export function readSource({ spec, files: sent, fileName }: SourceArgs): CampaignSource {
  if (sent && sent.length > LIMITS.files)
    throw new InputError(`The campaign has ${sent.length} files; the limit is ${LIMITS.files}. Send fewer.`);
  const files = new Map<string, Uint8Array>();
  for (const file of sent ?? []) {
    if (files.has(file.path)) throw new InputError('This file is sent twice. Send it once.', { file: file.path });
    files.set(checkName(file.path, "A file's path"), contentOf(file));
  }
  return {
    fileName: checkName(fileName ?? DEFAULT_FILE_NAME, '"fileName"'),
    text: spec,
    files: Object.fromEntries(files),
  };
}
