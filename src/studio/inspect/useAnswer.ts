import { useEffect, useState } from 'react';

/** The worker's answer to a question, once it has come. It is asked anew when `key` changes, and not without one. */
export function useAnswer<Answer>(key: string | undefined, ask: () => Promise<Answer>): Answer | undefined {
  const [known, setKnown] = useState<{ key: string; answer: Answer }>();
  useEffect(() => {
    let isWanted = true;
    // A mesh that the worker has lost is reported by the scene, which asks for it first.
    if (key !== undefined)
      ask().then(
        (answer) => isWanted && setKnown({ key, answer }),
        () => {},
      );
    return () => void (isWanted = false);
    // oxlint-disable-next-line react-hooks/exhaustive-deps -- The key stands for all that the question depends on.
  }, [key]);
  return known?.key === key ? known?.answer : undefined;
}
