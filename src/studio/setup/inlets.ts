import { produce } from 'immer';
import type { Model } from '../../kernel/geometry/model.ts';
import type { Study, WrittenCondition } from '../../study/schema.ts';
import { edgesNamed, sidesOf } from '../sketch/sides.ts';
import { useDocument } from '../store/document.ts';
import { listOfNames } from '../store/names.ts';
import { conditionsIn } from '../store/physics.ts';
import { useRun } from '../store/run.ts';
import { scalesOf } from './scales.ts';

const PROFILE = /max\(0, 1 - .*\^2\)/;

function inletOn(study: Study, model: Model, { on }: WrittenCondition) {
  const sides = sidesOf(model);
  return scalesOf(study, sides, edgesNamed(sides, listOfNames(on))).inlet;
}

/** Each profile that spanned its side in one model, made to span it in the next. A factor that the user gave it stays. */
export function refitInlets(study: Study, before: Model, after: Model): Study {
  return produce(study, (draft) => {
    for (const condition of conditionsIn(draft)) {
      const written = String(condition.velocity);
      if (!PROFILE.test(written)) continue;
      const [was, is] = [before, after].map((model) => inletOn(study, model, condition));
      const [from, to] = [was, is].map((parts) => parts.map((part) => PROFILE.exec(String(part))?.[0]).find(Boolean));
      if (!from || !to || String(was) === String(is)) continue;
      if (written === String(was)) condition.velocity = is;
      else
        for (const [axis, part] of condition.velocity!.entries())
          if (typeof part === 'string') condition.velocity![axis] = part.replace(from, to);
    }
  });
}

// Only the model knows where a side has gone, so this follows the edit that moved it, within the same undo step.
useRun.subscribe(({ model }, { model: before }) => {
  const { study } = useDocument.getState();
  if (!model || !before || model === before || study.physics?.type !== 'flow') return;
  const refitted = refitInlets(study, before, model);
  if (refitted !== study)
    queueMicrotask(() => useDocument.getState().study === study && useDocument.setState({ study: refitted }));
});
