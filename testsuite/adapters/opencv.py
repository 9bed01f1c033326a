"""Usage: pngvet-suite certify --batch -- python3 opencv.py --batch"""

import cv2
import numpy

from protocol import pam_header, serve


def read(png: bytes) -> bytes:
    data = numpy.frombuffer(png, numpy.uint8)
    if b"acTL" in png:
        is_read, animation = cv2.imdecodeanimation(data)
        frames = animation.frames if is_read else []
    else:
        frames = [cv2.imdecode(data, cv2.IMREAD_UNCHANGED)]
    if len(frames) == 0 or frames[0] is None:
        raise ValueError("OpenCV gave no image")
    pams = []
    for frame in map(numpy.atleast_3d, frames):
        height, width, channels = frame.shape
        samples = frame[..., [2, 1, 0, 3][:channels]] if channels > 2 else frame
        pams += [pam_header(width, height, channels, 256**frame.itemsize - 1),
                 samples.astype(f">u{frame.itemsize}").tobytes()]
    return b"".join(pams)


if __name__ == "__main__":
    serve(read)
