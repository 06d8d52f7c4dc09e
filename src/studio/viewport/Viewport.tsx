export function Viewport() {
  return <section className="viewport" aria-label="Viewport" />;
}
