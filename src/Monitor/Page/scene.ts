import {
  ArrowHelper,
  DirectionalLight,
  Group,
  HemisphereLight,
  LineBasicMaterial,
  MathUtils,
  PerspectiveCamera,
  PolarGridHelper,
  Scene,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { colour, onThemeChange } from "./dom";
import { type Label, Labels } from "./labels";
import type { Pose } from "./motion";
import type { Frame, Vehicle } from "./protocol";
import { modelName, outline, solid } from "./vehicles";

const GROUND_RADIUS = 1.75;
const BODY_AXES = [
  { text: "x forward", colour: "roll", tip: new Vector3(1.3, 0, 0), labelGap: 0.4 },
  { text: "y left", colour: "pitch", tip: new Vector3(0, 1.3, 0), labelGap: 0.3 },
  { text: "z up", colour: "yaw", tip: new Vector3(0, 0, 1), labelGap: 0.15 },
];

// Marks on the ground, by their angle from its x axis.
const YAW_MARKS = { "yaw 0°": 0, "90°": 90 };
const COMPASS_MARKS = { N: 90, E: 0, S: 270, W: 180 };

/** The 3D view. The scene's axes are the earth's, east, north and up, so the quaternion is used as it comes. */
export class View3D {
  private readonly renderer: WebGLRenderer;
  private readonly labels: Labels;
  private readonly scene = new Scene();
  private readonly camera = new PerspectiveCamera(27, 1, 0.1, 50);
  private readonly body = new Group();
  private readonly model = new Group();
  private readonly bodyAxes = new Group();
  private readonly truthMaterial = new LineBasicMaterial();
  private readonly truth = new Group();
  private readonly ground = new Group();
  private vehicle: Vehicle | null = null;
  private hasNorth = false;
  private isDirty = true;

  /** Throws if the browser has no WebGL. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    labelLayer: HTMLElement,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.labels = new Labels(labelLayer);
    this.ground.position.z = -0.3;
    this.scene.add(this.body.add(this.model, this.bodyAxes), this.truth, this.ground);
    this.addLights();
    this.addCamera();
    new ResizeObserver(() => {
      this.resize();
    }).observe(canvas);
    onThemeChange(() => {
      this.paint();
    });
    this.paint();
  }

  showVehicle(vehicle: Vehicle): void {
    if (vehicle === this.vehicle) return;
    this.vehicle = vehicle;
    this.model.clear().add(solid(vehicle));
    this.truth.clear().add(outline(vehicle, this.truthMaterial));
    this.canvas.ariaLabel = `The ${modelName(vehicle)} in 3D. Drag, or press left and right, to look around.`;
    this.isDirty = true;
  }

  /** With a heading the ground is a compass. Zeroing yaw turns it along with the model, so north stays north. */
  showNorth({ heading, degrees: [, , yaw] }: Frame): void {
    const turn = heading ? MathUtils.degToRad(yaw + heading.degrees - 90) : 0;
    this.isDirty ||= Math.abs(turn - this.ground.rotation.z) > 1e-4;
    this.ground.rotation.z = turn;
    if (this.hasNorth === (heading !== null)) return;
    this.hasNorth = heading !== null;
    this.paint();
  }

  draw({ estimate, truth }: Pose): void {
    this.isDirty ||= !this.body.quaternion.equals(estimate) || this.truth.visible !== (truth !== null);
    this.body.quaternion.copy(estimate);
    this.truth.visible = truth !== null;
    if (truth) this.truth.quaternion.copy(truth);
    this.redraw();
  }

  /** Renders only if something has changed. */
  redraw(): void {
    if (!this.isDirty) return;
    this.isDirty = false;
    this.renderer.render(this.scene, this.camera);
    this.labels.place(this.camera);
  }

  private addLights(): void {
    const sun = new DirectionalLight("white", 1.8);
    sun.position.set(-2, -3, 5);
    const sky = new HemisphereLight("white", "#556070", 1.6);
    sky.position.set(0, 0, 1);
    this.scene.add(sun, sky);
  }

  // From the south-west, so that both north and a nose at yaw 0 point up the screen.
  private addCamera(): void {
    this.camera.up.set(0, 0, 1);
    this.camera.position.set(-3.2, -4.6, 3.9);
    const controls = new OrbitControls(this.camera, this.canvas);
    controls.enablePan = controls.enableZoom = false;
    controls.addEventListener("change", () => {
      this.isDirty = true;
    });
    this.canvas.style.touchAction = "pan-y";
    this.canvas.addEventListener("keydown", (event) => {
      const turn = { ArrowLeft: -0.15, ArrowRight: 0.15 }[event.key];
      if (turn === undefined) return;
      this.camera.position.applyAxisAngle(this.camera.up, turn);
      controls.update();
    });
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.camera.zoom = Math.min(1, this.camera.aspect / 1.25);
    this.camera.updateProjectionMatrix();
    this.isDirty = true;
  }

  /** Everything that follows the theme or the kind of yaw. */
  private paint(): void {
    const origin = new Vector3();
    const arrows = BODY_AXES.map(
      (axis) =>
        new ArrowHelper(axis.tip.clone().normalize(), origin, axis.tip.length(), colour(axis.colour), 0.14, 0.07),
    );
    this.bodyAxes.clear().add(...arrows);

    const grid = new PolarGridHelper(GROUND_RADIUS, 12, 3, 64, colour("line"), colour("line"));
    this.ground.clear().add(grid.rotateX(Math.PI / 2));
    if (this.hasNorth)
      this.ground.add(new ArrowHelper(new Vector3(0, 1, 0), origin, GROUND_RADIUS, colour("muted"), 0.25, 0.12));

    this.truthMaterial.color.set(colour("truth"));
    this.labels.set([...this.axisLabels(), ...this.groundLabels()]);
    this.isDirty = true;
  }

  private axisLabels(): Label[] {
    return BODY_AXES.map((axis) => ({
      ...axis,
      parent: this.body,
      point: axis.tip.clone().setLength(axis.tip.length() + axis.labelGap),
    }));
  }

  private groundLabels(): Label[] {
    return Object.entries(this.hasNorth ? COMPASS_MARKS : YAW_MARKS).map(([text, degrees]) => ({
      text,
      colour: text === "N" ? "text" : "muted",
      parent: this.ground,
      point: new Vector3(GROUND_RADIUS + 0.18, 0, 0).applyAxisAngle(this.camera.up, MathUtils.degToRad(degrees)),
    }));
  }
}
