import { pointAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { applyAffine, invertAffine, type Affine } from '../math/plane.ts';
import type { MatchControl } from './controls.ts';
import { backward, footOfImage, landsReversed, sideOf, sidesOf, type Link, type Side } from './links.ts';
import { addStation, middleOf, pieceOf, slackOf, type Piece } from './pieces.ts';
import { rotationOf } from './rigid.ts';

/** A side in pieces that a map lays wholly against the outline or nowhere: cut where corners land, and at a turn's centre. */
function cutForSeam(model: Model, { pieces, locator }: Side, map: Affine): Side {
  const stations = new Map(pieces.map(({ edge, from, to }) => [edge, [from, to]]));
  const images = [map, invertAffine(map)].flatMap((own) => model.corners.map((corner) => applyAffine(own, corner)));
  const centre = rotationOf(map)?.centre;
  for (const point of centre ? [...images, centre] : images) {
    const foot = locator.footOf(point);
    if (foot.gap <= slackOf(model)) addStation(model, stations.get(foot.edge)!, foot);
  }
  return sideOf([...stations].flatMap(([edge, own]) => own.slice(1).map((to, i) => pieceOf(model, edge, own[i], to))));
}

/** The stretches of outline along which a copy of the domain, moved by a map, would touch it. */
export function seamLink(model: Model, control: MatchControl, map: Affine): Link | undefined {
  const landing = (link: Link): Piece[] =>
    link.from.pieces.filter(
      (piece) =>
        [...piece.chords.map((t) => pointAt(piece.curve, t)), middleOf(piece)].every(
          (point) => footOfImage(link, point).gap <= slackOf(model),
        ) && landsReversed(model, link, piece, footOfImage(link, middleOf(piece))),
    );
  const [from, onto] = sidesOf(model, control).map((side) => cutForSeam(model, side, map));
  for (let link = { from, onto, map, control }; ;) {
    const [own, other] = [landing(link), landing(backward(link))];
    if (own.length === 0 || other.length === 0) return undefined;
    if (own.length + other.length === link.from.pieces.length + link.onto.pieces.length) return link;
    link = { ...link, from: sideOf(own), onto: sideOf(other) };
  }
}
