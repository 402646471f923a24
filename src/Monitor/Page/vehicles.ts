import {
  BoxGeometry,
  type BufferGeometry,
  ConeGeometry,
  CylinderGeometry,
  EdgesGeometry,
  Group,
  type LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshStandardMaterial,
  TorusGeometry,
} from "three";
import type { Three, Vehicle } from "./protocol";

// Every model is in body coordinates, with an orange nose, and is red on the left and green on the right, as an
// aircraft's lights are.
type Part = [shape: BufferGeometry, colour: string];

const NOSE = "#ff8a00";
const LEFT = "#d8253f";
const RIGHT = "#5fc72e";
const LIGHT = "#dfe5ec";
const GREY = "#8fa6c0";
const DARK = "#34465c";

const CORNERS = [
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
] as const;

function box(size: Three, at: Three): BufferGeometry {
  return new BoxGeometry(...size).translate(...at);
}

function cone(radius: number, length: number, at: Three): BufferGeometry {
  return new ConeGeometry(radius, length, 4).rotateZ(-Math.PI / 2).translate(...at);
}

function sideColour(side: number): string {
  return side > 0 ? LEFT : RIGHT;
}

function quadrotor(): Part[] {
  const rotor = (x: number, y: number): Part[] => [
    [new CylinderGeometry(0.07, 0.07, 0.16, 12).rotateX(Math.PI / 2).translate(x, y, 0.05), DARK],
    [
      box([0.62, 0.07, 0.012], [0, 0, 0.14])
        .rotateZ(x + 2 * y)
        .translate(x, y, 0),
      GREY,
    ],
    [new TorusGeometry(0.36, 0.028, 4, 28).translate(x, y, 0.12), sideColour(y)],
  ];
  return [
    [box([0.72, 0.36, 0.18], [0, 0, 0]), LIGHT],
    [box([0.42, 0.22, 0.1], [-0.06, 0, 0.14]), DARK],
    [cone(0.16, 0.42, [0.57, 0, 0]), NOSE],
    [box([1.8, 0.08, 0.05], [0, 0, 0]).rotateZ(Math.PI / 4), GREY],
    [box([1.8, 0.08, 0.05], [0, 0, 0]).rotateZ(-Math.PI / 4), GREY],
    ...CORNERS.flatMap(([x, y]) => rotor(0.62 * x, 0.62 * y)),
  ];
}

function rover(): Part[] {
  const wheel = (x: number, side: number): Part[] => [
    [new CylinderGeometry(0.28, 0.28, 0.2, 20).translate(x, 0.56 * side, -0.12), DARK],
    [new CylinderGeometry(0.16, 0.16, 0.23, 12).translate(x, 0.56 * side, -0.12), sideColour(side)],
  ];
  return [
    [box([1.6, 0.86, 0.22], [0, 0, 0]), LIGHT],
    [box([0.7, 0.62, 0.22], [-0.2, 0, 0.22]), GREY],
    [box([0.16, 0.78, 0.16], [0.88, 0, 0]), NOSE],
    ...CORNERS.flatMap(([x, side]) => wheel(0.52 * x, side)),
  ];
}

function aeroplane(): Part[] {
  // Each half of the wing is swept back and raised a little, and ends in its side's colour.
  const halfWing = (side: number): Part[] => {
    const place = (shape: BufferGeometry): BufferGeometry =>
      shape
        .rotateZ(0.12 * side)
        .rotateX(0.07 * side)
        .translate(0.2, 0, 0);
    return [
      [place(box([0.4, 0.86, 0.045], [0, 0.43 * side, 0])), GREY],
      [place(box([0.4, 0.26, 0.045], [0, 0.99 * side, 0])), sideColour(side)],
    ];
  };
  return [
    [new CylinderGeometry(0.14, 0.06, 1.65, 10).rotateZ(-Math.PI / 2).translate(-0.125, 0, 0), LIGHT],
    [new ConeGeometry(0.14, 0.34, 10).rotateZ(-Math.PI / 2).translate(0.87, 0, 0), NOSE],
    [box([0.36, 0.14, 0.1], [0.32, 0, 0.14]), DARK],
    [box([0.24, 0.8, 0.03], [-0.84, 0, 0.02]), GREY],
    [box([0.26, 0.03, 0.36], [-0.84, 0, 0.22]), DARK],
    ...[1, -1].flatMap(halfWing),
  ];
}

function board(): Part[] {
  const pins = Array.from({ length: 8 }, (_, i): Part => [
    box([0.035, 0.035, 0.3], [-0.68, 0.12 * i - 0.42, -0.1]),
    GREY,
  ]);
  return [
    [box([1.6, 1.2, 0.06], [0, 0, 0]), "#3a62a8"],
    [box([0.42, 0.42, 0.08], [-0.05, 0, 0.07]), "#20262e"],
    [box([0.12, 1, 0.08], [-0.68, 0, -0.07]), "#20262e"],
    [cone(0.18, 0.42, [0, 0, 0]).scale(1, 1.4, 0.3).translate(0.86, 0, 0.04), NOSE],
    ...[1, -1].map((side): Part => [box([1.6, 0.09, 0.08], [0, 0.64 * side, 0]), sideColour(side)]),
    ...pins,
  ];
}

const MODELS: Record<Vehicle, { name: string; parts: () => Part[] }> = {
  general: { name: "board", parts: board },
  multirotor: { name: "quadrotor", parts: quadrotor },
  wheeled: { name: "rover", parts: rover },
  wing: { name: "aeroplane", parts: aeroplane },
};

export function modelName(vehicle: Vehicle): string {
  return MODELS[vehicle].name;
}

export function solid(vehicle: Vehicle): Group {
  const mesh = ([shape, color]: Part): Mesh =>
    new Mesh(shape, new MeshStandardMaterial({ color, roughness: 0.65, flatShading: true }));
  return new Group().add(...MODELS[vehicle].parts().map(mesh));
}

/** The same shape as an outline, a little larger so that it shows around the solid one. */
export function outline(vehicle: Vehicle, material: LineBasicMaterial): Group {
  const edges = ([shape]: Part): LineSegments => new LineSegments(new EdgesGeometry(shape, 45), material);
  const group = new Group().add(...MODELS[vehicle].parts().map(edges));
  group.scale.setScalar(1.05);
  return group;
}
