import { Box3, OrthographicCamera, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';

/** Where the camera stands, seen from the middle of the path. Straight down would leave its roll open. */
export const VIEWS = { '3D': [0.45, -1, 0.8], XY: [0, -1e-4, 1], XZ: [0, -1, 0] } as const;

/** px around the path. */
const MARGIN = 26;

/** A parallel projection with Z up. It keeps the whole path in view until the user takes over. */
export class PathCamera {
  readonly camera = new OrthographicCamera();
  readonly #controls: OrbitControls;
  #view: keyof typeof VIEWS | undefined = '3D';
  #fitting = false;

  constructor(element: HTMLElement, moved: () => void) {
    this.camera.up.set(0, 0, 1);
    this.#controls = new OrbitControls(this.camera, element);
    this.#controls.zoomToCursor = true;
    this.#controls.listenToKeyEvents(element);
    this.#controls.addEventListener('change', () => {
      if (this.#fitting) return;
      this.#view = undefined;
      moved();
    });
  }

  /** Undefined once the user has moved the camera. */
  get view(): keyof typeof VIEWS | undefined {
    return this.#view;
  }

  set view(view: keyof typeof VIEWS) {
    this.#view = view;
  }

  /** Adapts to the canvas, on which one unit of the camera is a px, and to the path's bounds in mm. */
  update(bounds: Box3, width: number, height: number): void {
    const { camera } = this;
    const reach = 10 * bounds.getSize(new Vector3()).length() + 100;
    Object.assign(camera, {
      left: -width / 2,
      right: width / 2,
      top: height / 2,
      bottom: -height / 2,
      near: -reach,
      far: 2 * reach,
    });
    if (this.#view) this.#fit(bounds, new Vector3(...VIEWS[this.#view]), width, height);
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }

  dispose(): void {
    this.#controls.dispose();
  }

  #fit(bounds: Box3, direction: Vector3, width: number, height: number): void {
    const { camera } = this;
    this.#fitting = true;
    camera.position.copy(bounds.getCenter(this.#controls.target)).addScaledVector(direction, 10);
    this.#controls.update();
    this.#fitting = false;
    camera.updateMatrixWorld();
    const { x, y } = bounds.clone().applyMatrix4(camera.matrixWorldInverse).getSize(new Vector3());
    const room = (pixels: number): number => Math.max(pixels - 2 * MARGIN, MARGIN);
    camera.zoom = Math.min(room(width) / Math.max(x, 1), room(height) / Math.max(y, 1));
  }
}
