import { useEffect, useState } from 'react';
import { validateDraft, type Draft, type Validation } from '../api/drafts.ts';

/** A pause in typing this long starts a check. */
const PAUSE_MS = 300;

export interface Check {
  /** The draft that was checked, which the editor may have left behind. */
  readonly draft: Draft;
  readonly validation?: Validation;
  readonly error?: unknown;
  /** The latest antenna that could be drawn, so that the picture stays while a line is half typed. */
  readonly drawing?: Validation['drawing'];
}

export function useCheck(draft: Draft): Check | undefined {
  const [check, setCheck] = useState<Check>();
  useEffect(() => {
    let wanted = true;
    const run = async (): Promise<void> => {
      try {
        const validation = await validateDraft(draft);
        if (wanted)
          setCheck((last) => ({
            draft,
            validation,
            drawing: validation.drawing ?? (validation.valid ? null : last?.drawing),
          }));
      } catch (error) {
        if (wanted) setCheck((last) => ({ draft, error, drawing: last?.drawing }));
      }
    };
    const timer = setTimeout(() => void run(), PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [draft]);
  return check;
}
