// The records that src/operator/tables.ts writes.

@unmanaged
export class Vector {
  x: f64;
  y: f64;
  z: f64;
}

/** A corner in its patch's own axes, with the side that starts at it. */
@unmanaged
export class Corner {
  u: f64;
  v: f64;
  alongU: f64;
  alongV: f64;
  length: f64;
}

/** Four vectors come first: the centre, u, v and the normal. */
@unmanaged
export class Patch {
  private vectors0: v128;
  private vectors1: v128;
  private vectors2: v128;
  private vectors3: v128;
  private vectors4: v128;
  private vectors5: v128;
  area: f64;
  spreadU: f64;
  spreadV: f64;
  /** `spreadU`, less what a wire's girth takes off its quadrupole. */
  quadrupoleU: f64;
  reach: f64;
  reachU: f64;
  reachV: f64;
  wireRadius: f64;
  upright: f64;
  private firstCorner: f64;
  private cornerCount: f64;
  private padding: f64;

  @inline get centre(): Vector {
    return changetype<Vector>(this);
  }
  @inline get u(): Vector {
    return changetype<Vector>(changetype<usize>(this) + 24);
  }
  @inline get v(): Vector {
    return changetype<Vector>(changetype<usize>(this) + 48);
  }
  @inline get normal(): Vector {
    return changetype<Vector>(changetype<usize>(this) + 72);
  }
  @inline get corners(): i32 {
    return <i32>this.cornerCount;
  }

  @inline corner(index: i32): Corner {
    return changetype<Corner>(<usize>this.firstCorner + <usize>index * offsetof<Corner>());
  }
}

export function patchAt(table: usize, index: i32): Patch {
  return changetype<Patch>(table + <usize>index * offsetof<Patch>());
}

export function dot(a: Vector, b: Vector): f64 {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/** axis · (the way from b's centre to a's) */
export function apart(a: Patch, b: Patch, axis: Vector): f64 {
  return (a.centre.x - b.centre.x) * axis.x + (a.centre.y - b.centre.y) * axis.y + (a.centre.z - b.centre.z) * axis.z;
}

/** The means of w w′ / R over two patches, for the weights 1, u and v of the first and of the second. */
@unmanaged
export class Moments {
  plain: f64;
  u1: f64;
  v1: f64;
  u2: f64;
  v2: f64;
  uu: f64;
  uv: f64;
  vu: f64;
  vv: f64;
  /** The mean solid angle of the second patch from the first: positive from the side that its normal points to. */
  solidAngle: f64;

  @inline clear(): void {
    for (let at: usize = 0; at < offsetof<Moments>(); at += 16)
      v128.store(changetype<usize>(this) + at, f64x2.splat(0));
  }

  /** Adds the moments of the same two patches, which `other` may list the other way round. */
  @inline add(other: Moments, weight: f64, swapped: bool): void {
    this.plain += weight * other.plain;
    this.u1 += weight * (swapped ? other.u2 : other.u1);
    this.v1 += weight * (swapped ? other.v2 : other.v1);
    this.u2 += weight * (swapped ? other.u1 : other.u2);
    this.v2 += weight * (swapped ? other.v1 : other.v2);
    this.uu += weight * other.uu;
    this.uv += weight * (swapped ? other.vu : other.uv);
    this.vu += weight * (swapped ? other.uv : other.vu);
    this.vv += weight * other.vv;
  }
}
