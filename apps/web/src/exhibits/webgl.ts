import { times } from '@portweave/numerics/arrays';
import { basisOf, heat, heatFraction, type Solid, type Stage, type View } from '@portweave/report/views';
import {
  BufferGeometry,
  DataTexture,
  DoubleSide,
  Float32BufferAttribute,
  LinearFilter,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  OrthographicCamera,
  Scene,
  SRGBColorSpace,
  Vector3,
  WebGLRenderer,
} from 'three';

export interface Painter {
  readonly paint: (target: HTMLCanvasElement, view: View, stage: Stage) => void;
  readonly dispose: () => void;
}

const COLOURS = 128;

function createRenderer(): WebGLRenderer | null {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('webgl2', { antialias: true });
  return context && new WebGLRenderer({ canvas, context });
}

function colourScale(): DataTexture {
  const pixels = times(COLOURS, (step) => [...(heat(step / (COLOURS - 1)).match(/\d+/g) ?? []).map(Number), 255]);
  const texture = new DataTexture(Uint8Array.from(pixels.flat()), COLOURS, 1);
  return Object.assign(texture, { colorSpace: SRGBColorSpace, magFilter: LinearFilter, needsUpdate: true });
}

// A browser allows only a few WebGL contexts, so all figures share one and copy its picture.
const renderer = createRenderer();
// Unlit, because the colour is the data.
const surface = new MeshBasicMaterial({
  map: colourScale(),
  side: DoubleSide,
  polygonOffset: true,
  polygonOffsetFactor: 1,
  polygonOffsetUnits: 1,
});
const edges = new LineBasicMaterial({ color: '#777', transparent: true, opacity: 0.4 });

function geometriesOf(solid: Solid): [faces: BufferGeometry, lines: BufferGeometry] {
  const [triangles, segments]: number[][] = [[], []];
  let first = 0;
  for (const { corners } of solid.faces) {
    for (const corner of corners.keys()) {
      segments.push(first + corner, first + ((corner + 1) % corners.length));
      if (corner >= 2) triangles.push(first, first + corner - 1, first + corner);
    }
    first += corners.length;
  }
  const position = new Float32BufferAttribute(
    solid.faces.flatMap(({ corners }) => corners.flat()),
    3,
  );
  const uv = new Float32BufferAttribute(
    solid.faces.flatMap(({ values }) => values.flatMap((value) => [heatFraction(solid, value), 0.5])),
    2,
  );
  return [
    new BufferGeometry().setAttribute('position', position).setAttribute('uv', uv).setIndex(triangles),
    new BufferGeometry().setAttribute('position', position).setIndex(segments),
  ];
}

/** Null where the browser has no WebGL. */
export function painterOf(solid: Solid): Painter | null {
  if (!renderer) return null;
  const [faces, lines] = geometriesOf(solid);
  const scene = new Scene().add(new Mesh(faces, surface), new LineSegments(lines, edges));
  faces.computeBoundingSphere();
  const depth = 4 * (faces.boundingSphere?.radius ?? 1) + 1;
  const centre = new Vector3(...solid.centre);
  return {
    paint(target, view, { x, y, scale }) {
      const { up, toward } = basisOf(view);
      const camera = new OrthographicCamera(-x / scale, x / scale, y / scale, -y / scale, 0, 2 * depth);
      camera.position.copy(centre).addScaledVector(new Vector3(...toward), depth);
      camera.up.set(...up);
      camera.lookAt(centre);
      // At least two pixels to each of the page's, which keeps the mesh's lines fine.
      const density = Math.max(2, devicePixelRatio);
      [target.width, target.height] = [2 * x * density, 2 * y * density];
      renderer.setSize(target.width, target.height, false);
      renderer.render(scene, camera);
      target.getContext('2d')?.drawImage(renderer.domElement, 0, 0);
    },
    dispose() {
      faces.dispose();
      lines.dispose();
    },
  };
}
