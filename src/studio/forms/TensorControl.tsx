import { Grid2x2 } from 'lucide-react';
import { Menu } from '../controls/Menu.tsx';
import type { ControlProps } from './control.ts';
import { NumberControl } from './numberControls.tsx';
import { takesMap, type Option } from './option.ts';

const LIST_NAMES = { vector: ['x', 'y'], principal: ['1', '2'], matrix: ['xx', 'xy', 'yx', 'yy'] };

function takesMatrix(option: Option): boolean {
  return (
    option.anyOf?.some((branch) => !takesMap(branch) && takesMatrix(branch)) ?? option.prefixItems?.[0].type === 'array'
  );
}

/** The other ways to write a tensor, which keep what they can of it. */
function formsOf(parts: readonly unknown[]) {
  const [first, last] = [parts[0], parts.at(-1)];
  const across = parts.length === 4 ? parts[1] : 0;
  return [
    { label: 'The same in all directions', value: first },
    { label: 'Two principal values', help: 'Along x and y, unless Angle turns them.', value: [first, last] },
    {
      label: 'A symmetric matrix',
      value: [
        [first, across],
        [across, last],
      ],
    },
  ];
}

/** A material's value in one place: a formula, or the two or four of a vector or a tensor. */
export function TensorControl(props: ControlProps) {
  const { option, value, wiring, onChange } = props;
  const parts: unknown[] = [value].flat(2);
  const isTensor = takesMatrix(option);
  const label = wiring['aria-label'] ?? option.title;
  const names = LIST_NAMES[parts.length === 4 ? 'matrix' : isTensor ? 'principal' : 'vector'];
  const change = (index: number, part: unknown): void => {
    const changed = parts.with(index, part ?? 0);
    const across = changed[index === 2 ? 2 : 1];
    onChange(
      parts.length === 4
        ? [
            [changed[0], across],
            [across, changed[3]],
          ]
        : changed,
    );
  };
  return (
    <>
      {Array.isArray(value) ? (
        <span className="tensor">
          {parts.map((part, index) => (
            <NumberControl
              key={index}
              option={{ widget: 'formula' }}
              value={part}
              wiring={{ ...wiring, id: index === 0 ? wiring.id : undefined, 'aria-label': `${label} ${names[index]}` }}
              onChange={(changed) => change(index, changed)}
            />
          ))}
        </span>
      ) : (
        <NumberControl {...props} />
      )}
      {isTensor && value !== undefined && (
        <Menu
          label={`${label} by direction`}
          className="icon-button small"
          items={formsOf(parts).map((form) => ({ ...form, run: () => onChange(form.value) }))}
        >
          <Grid2x2 size={14} />
        </Menu>
      )}
    </>
  );
}
