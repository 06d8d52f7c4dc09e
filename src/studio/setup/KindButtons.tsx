import type { ConditionKind } from './conditionKinds.ts';

interface Props {
  readonly kinds: readonly ConditionKind[];
  readonly chosen?: ConditionKind;
  readonly isDisabled?: (kind: ConditionKind) => boolean;
  readonly onChoose: (kind: ConditionKind) => void;
}

export function KindButtons({ kinds, chosen, isDisabled, onChoose }: Props) {
  return (
    <div className="segmented" role="group" aria-label="Kind of condition">
      {kinds.map((kind) => (
        <button
          key={kind.name}
          type="button"
          title={kind.help}
          aria-pressed={kind === chosen}
          disabled={kind !== chosen && isDisabled?.(kind)}
          onClick={() => onChoose(kind)}
        >
          {kind.label}
        </button>
      ))}
    </div>
  );
}

/** So that the amount of a kind that was just chosen can be typed over. */
export function selectAmount(card: HTMLElement | null): void {
  const inputs = [...(card?.querySelectorAll<HTMLInputElement>('.segmented ~ * :is(input, textarea)') ?? [])];
  (inputs.find(({ value }) => value !== '0' && value !== '') ?? inputs.at(0))?.select();
}
