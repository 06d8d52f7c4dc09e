export function fitView(): void {}
export function goTo(_point: readonly number[], _radius: number): void {}
