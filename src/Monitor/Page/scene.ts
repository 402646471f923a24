import {
  ArrowHelper,
  CanvasTexture,
  DirectionalLight,
  Group,
  HemisphereLight,
  LineBasicMaterial,
  PerspectiveCamera,
  PolarGridHelper,
  type Quaternion,
  Scene,
  Sprite,
  SpriteMaterial,
  SRGBColorSpace,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { aircraft, outline } from "./aircraft";
import { colour, onThemeChange } from "./dom";

/** Text of a fixed size on the screen, just above a point. */
function label(text: string, color: string, position: Vector3, depthTest: boolean): Sprite {
  const canvas = Object.assign(document.createElement("canvas"), { width: 384, height: 96 });
  const context = canvas.getContext("2d");
  if (context) {
    Object.assign(context, {
      font: "600 56px system-ui, sans-serif",
      textAlign: "center",
      textBaseline: "middle",
      fillStyle: color,
    });
    context.fillText(text, 192, 48);
  }
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
  const sprite = new Sprite(new SpriteMaterial({ map, depthTest, sizeAttenuation: false }));
  sprite.position.copy(position);
  sprite.center.set(0.5, -0.05);
  sprite.scale.set(0.13, 0.0325, 1);
  return sprite;
}

/** The 3D view. The scene's axes are the earth's, east, north and up, so the quaternion is used as it comes. */
export class View3D {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new PerspectiveCamera(27, 1, 0.1, 50);
  private readonly body = aircraft();
  private readonly truthMaterial = new LineBasicMaterial();
  private readonly truth = outline(this.truthMaterial);
  private readonly bodyAxes = new Group();
  private readonly ground = new Group();
  private isDirty = true;

  /** Throws if the browser has no WebGL. */
  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    const sun = new DirectionalLight("white", 1.8),
      sky = new HemisphereLight("white", "#556070", 1.6);
    sun.position.set(-2, -3, 5);
    sky.position.set(0, 0, 1);
    this.truth.visible = false;
    this.scene.add(sun, sky, this.body.add(this.bodyAxes), this.truth, this.ground);

    // From behind the right wing at yaw 0, so that the nose points up the screen and to the right.
    this.camera.up.set(0, 0, 1);
    this.camera.position.set(-3.5, -5.2, 2.6);
    const controls = Object.assign(new OrbitControls(this.camera, canvas), { enablePan: false, enableZoom: false });
    controls.addEventListener("change", () => {
      this.isDirty = true;
    });
    canvas.style.touchAction = "pan-y";
    canvas.addEventListener("keydown", (event) => {
      const turn = { ArrowLeft: -0.15, ArrowRight: 0.15 }[event.key];
      if (turn === undefined) return;
      this.camera.position.applyAxisAngle(this.camera.up, turn);
      controls.update();
    });

    new ResizeObserver(() => {
      this.resize(canvas);
    }).observe(canvas);
    onThemeChange(() => {
      this.paint();
    });
    this.paint();
  }

  draw(estimate: Quaternion, truth: Quaternion | null): void {
    this.isDirty ||= !this.body.quaternion.equals(estimate);
    this.body.quaternion.copy(estimate);
    this.truth.visible = truth !== null;
    if (truth) this.truth.quaternion.copy(truth);
    this.redraw();
  }

  /** Renders only if something has changed. */
  redraw(): void {
    if (this.isDirty) this.renderer.render(this.scene, this.camera);
    this.isDirty = false;
  }

  private resize({ clientWidth: width, clientHeight: height }: HTMLCanvasElement): void {
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.camera.zoom = Math.min(1, this.camera.aspect / 1.35);
    this.camera.updateProjectionMatrix();
    this.isDirty = true;
  }

  /** Everything whose colour follows the theme. */
  private paint(): void {
    this.bodyAxes.clear();
    for (const [direction, length, text, name] of [
      [new Vector3(1, 0, 0), 1.45, "x forward", "roll"],
      [new Vector3(0, 1, 0), 1.45, "y left", "pitch"],
      [new Vector3(0, 0, 1), 1.05, "z up", "yaw"],
    ] as const) {
      this.bodyAxes.add(
        new ArrowHelper(direction, new Vector3(), length, colour(name), 0.14, 0.07),
        label(text, colour(name), direction.clone().multiplyScalar(length + 0.08), false),
      );
    }

    const grid = new PolarGridHelper(1.6, 12, 3, 64, colour("line"), colour("line")).rotateX(Math.PI / 2);
    this.ground
      .clear()
      .add(
        grid,
        label("yaw 0°", colour("muted"), new Vector3(1.85, 0, 0), true),
        label("90°", colour("muted"), new Vector3(0, 1.75, 0), true),
      );
    this.ground.position.z = -0.6;
    this.truthMaterial.color.set(colour("truth"));
    this.isDirty = true;
  }
}
