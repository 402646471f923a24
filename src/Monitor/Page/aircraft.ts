import {
  BufferGeometry,
  ConeGeometry,
  CylinderGeometry,
  EdgesGeometry,
  ExtrudeGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshStandardMaterial,
  Shape,
  SphereGeometry,
  Vector2,
} from "three";

/** A flat part from its outline in the x-y plane. */
function plate(outline: [number, number][]): BufferGeometry {
  return new ExtrudeGeometry(new Shape(outline.map(([x, y]) => new Vector2(x, y))), {
    depth: 0.04,
    bevelEnabled: false,
  }).translate(0, 0, -0.02);
}

/** In body coordinates: the nose along x, the left wing along y. Its tips are red and green, as an aircraft's lights are. */
function parts(): [BufferGeometry, string][] {
  const alongX = (geometry: BufferGeometry, x: number): BufferGeometry =>
    geometry.rotateZ(-Math.PI / 2).translate(x, 0, 0);
  const tip = (side: number): BufferGeometry =>
    plate([
      [-0.1, side],
      [-0.2, side * 1.2],
      [-0.38, side * 1.2],
      [-0.36, side],
    ]);
  return [
    [alongX(new CylinderGeometry(0.14, 0.06, 1.6, 10), -0.2), "#dfe5ec"],
    [alongX(new ConeGeometry(0.14, 0.45, 10), 0.825), "#ff8a00"],
    [new SphereGeometry(0.1, 10, 6).scale(2.4, 0.9, 1).translate(0.3, 0, 0.11), "#27415f"],
    [
      plate([
        [0.42, 0],
        [-0.1, 1],
        [-0.36, 1],
        [-0.25, 0],
        [-0.36, -1],
        [-0.1, -1],
      ]),
      "#8fa6c0",
    ],
    [tip(1), "#d8253f"],
    [tip(-1), "#5fc72e"],
    [
      plate([
        [-0.65, 0],
        [-0.92, 0.45],
        [-1.05, 0.45],
        [-0.98, 0],
        [-1.05, -0.45],
        [-0.92, -0.45],
      ]),
      "#8fa6c0",
    ],
    [
      plate([
        [-0.58, 0],
        [-0.92, 0.48],
        [-1.06, 0.48],
        [-0.98, 0],
      ]).rotateX(Math.PI / 2),
      "#4f7199",
    ],
  ];
}

export function aircraft(): Group {
  return new Group().add(
    ...parts().map(
      ([geometry, color]) =>
        new Mesh(geometry, new MeshStandardMaterial({ color, roughness: 0.65, flatShading: true })),
    ),
  );
}

/** The same shape as an outline, a little larger so that it shows around the solid one. */
export function outline(material: LineBasicMaterial): Group {
  const group = new Group().add(
    ...parts().map(([geometry]) => new LineSegments(new EdgesGeometry(geometry, 45), material)),
  );
  group.scale.setScalar(1.08);
  return group;
}
