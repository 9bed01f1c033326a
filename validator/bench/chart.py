"""The bar chart for the README."""

BAR = 16
LEFT = 190
WIDTH = 400
TITLE = "Time to read the files, against only unpacking them with libdeflate (shorter is faster)"


def chart_svg(times: dict[str, dict[str, float]]) -> str:
    """`times` gives each program's ratio for each set."""
    scale = WIDTH / max(ratio for row in times.values() for ratio in row.values())
    parts = [f'<text x="12" y="22">{TITLE}</text>']
    y = 40
    for name, row in times.items():
        parts.append(f'<text x="12" y="{y + 12}" font-weight="bold">{name}</text>')
        for contestant, ratio in row.items():
            color = "#1a7f37" if contestant == "pngvet" else "#8c959f"
            parts.append(
                f'<text x="{LEFT - 8}" y="{y + 12}" text-anchor="end">{contestant}</text>'
                f'<rect x="{LEFT}" y="{y}" width="{ratio * scale:.0f}" height="{BAR - 3}" '
                f'fill="{color}"/><text x="{LEFT + 6 + ratio * scale:.0f}" y="{y + 12}">'
                f'{ratio:.2f}</text>')
            y += BAR
        y += BAR
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{LEFT + WIDTH + 60}" height="{y}" '
        'font-family="sans-serif" font-size="12" fill="#1f2328">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        *parts, "</svg>\n"])
