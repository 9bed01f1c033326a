<?php
// Usage: pngvet-suite certify --no-animation --no-alpha --batch -- php gd.php
// GD keeps only seven bits of alpha, so it is graded on colour alone.

ini_set('display_errors', 'stderr');
ini_set('memory_limit', '-1');

function ppm_of(GdImage $image): string
{
    [$width, $height] = [imagesx($image), imagesy($image)];
    $palette = [];
    for ($index = 0; !imageistruecolor($image) && $index < imagecolorstotal($image); ++$index) {
        ['red' => $red, 'green' => $green, 'blue' => $blue] = imagecolorsforindex($image, $index);
        $palette[] = $red << 16 | $green << 8 | $blue;
    }
    $ppm = "P6 $width $height 255\n";
    for ($y = 0; $y < $height; ++$y) {
        for ($x = 0; $x < $width; ++$x) {
            $color = imagecolorat($image, $x, $y);
            $ppm .= substr(pack('N', $palette ? $palette[$color] ?? 0 : $color), 1);
        }
    }
    return $ppm;
}

while (($line = fgets(STDIN)) !== false) {
    $image = imagecreatefromstring((int) $line > 0 ? stream_get_contents(STDIN, (int) $line) : '');
    $body = $image ? ppm_of($image) : '';
    echo $image ? 'ok ' : 'error ', strlen($body), "\n", $body;
}
