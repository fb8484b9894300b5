"""Saves a sphere as STL, with the standard library alone. Usage: sphere.py URL FILE"""

import json
import sys
import urllib.error
import urllib.request


def post(url: str, request: dict) -> bytes:
    try:
        with urllib.request.urlopen(url, json.dumps(request).encode()) as answer:
            return answer.read()
    except urllib.error.HTTPError as error:
        sys.exit(json.load(error)["detail"])


stl = post(f"{sys.argv[1]}/quadric/patch?format=stl", {"surface": {"type": "sphere", "radius": 20}, "tolerance": 0.05})
with open(sys.argv[2], "wb") as file:
    file.write(stl)
print((len(stl) - 84) // 50, "triangles")
