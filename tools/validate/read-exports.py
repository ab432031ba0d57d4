"""Prints what other programs find in a design's exported folder: `dxf FOLDER` or `gerber FOLDER FILE`."""

import json
import subprocess
import sys
from pathlib import Path

DOTS_PER_INCH = 1200


def dxf(folder):
    import ezdxf
    from ezdxf.math import area

    document = ezdxf.readfile(folder / "layout.dxf")
    audit = document.audit()
    space = document.modelspace()
    rings = [list(line.vertices()) for line in space.query('LWPOLYLINE[layer=="COPPER"]')]
    return {
        "faults": len(audit.errors) + len(audit.fixes),
        "ringAreas": [abs(area(ring)) for ring in rings],
        "dimensions": [each.get_measurement() for each in space.query("DIMENSION")],
        "holes": len(space.query('CIRCLE[layer=="DRILL"]')),
    }


def gerber(folder, name):
    from PIL import Image

    Image.MAX_IMAGE_PIXELS = None
    picture = folder / "render.png"
    colours = ["--background=#000000", "--foreground=#ffffffff", "--antialias"]
    command = ["gerbv", "--export=png", f"--dpi={DOTS_PER_INCH}", *colours, f"--output={picture}", folder / name]
    subprocess.run(command, check=True, capture_output=True)
    shades = Image.open(picture).convert("L").histogram()
    dots = sum(shade * count for shade, count in enumerate(shades)) / 255
    return {"area": dots * (25.4 / DOTS_PER_INCH) ** 2}


print(json.dumps({"dxf": dxf, "gerber": gerber}[sys.argv[1]](Path(sys.argv[2]), *sys.argv[3:])))
