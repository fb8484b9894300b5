openapi: 3.1.0
info:
  title: Conica
  version: 0.1.0
  summary: Exact curves, quadric patches and rotations, sampled within a guaranteed tolerance.
  description: |
    A body's first bytes tell what it is, under any Content-Type: JSON, an SVG or DXF drawing, or a
    table; bare, in gzip, or as the part `file` of a form. Text is UTF-8, or UTF-16 with a byte-order
    mark. A drawing gives `shape`; a table gives `points`, `shape`, or `keys` with their `times` and
    `positions`.

    The query can give any top-level field, and wins over the body. Write a list with commas, and
    an object or a list of points as JSON:
    `curl --data-binary @part.dxf 'localhost:8080/biarc?layers=CUT,HOLES&tolerance=0.01&format=dxf'`

    A batch is a JSON array of up to 10,000 requests. It gets an array of their answers or problems,
    with status 200:
    `curl --data-binary '[{"points": [[0, 0], [1, 2]]}, {"points": [[0, 0], [3, 1]]}]' localhost:8080/join`

    The schemas leave out three liberties: keywords match in any letter case, null for an optional
    field stands for leaving it out, and the members of a `curve` shape that are not read may hold
    anything. The points of a request share one dimension. Positive angles turn counter-clockwise,
    with y up. Any other path gets 404 `not_found`, and any other HTTP method 405
    `method_not_allowed` with an Allow header.

    By default a body may have 16 MiB, and an answer 2,000,000 points. Coordinates lie within ±1e50.
  license: {name: MIT, identifier: MIT}
servers: [{url: /}]
security: [{}, {token: []}]
paths:
  /conic/render:
    post:
      operationId: render
      summary: Turn shapes into exact segments and polylines
      parameters:
        - $ref: '#/components/parameters/Format'
        - $ref: '#/components/parameters/Units'
        - $ref: '#/components/parameters/Up'
        - $ref: '#/components/parameters/Y'
        - $ref: '#/components/parameters/Feed'
        - $ref: '#/components/parameters/Tolerance'
        - $ref: '#/components/parameters/Decimals'
        - $ref: '#/components/parameters/FileUnits'
        - $ref: '#/components/parameters/Dpi'
        - $ref: '#/components/parameters/Frame'
        - $ref: '#/components/parameters/Layers'
        - $ref: '#/components/parameters/Colors'
        - $ref: '#/components/parameters/Flat'
        - $ref: '#/components/parameters/Reverse'
        - $ref: '#/components/parameters/Columns'
        - {name: include, in: query, explode: false, schema: {$ref: '#/components/schemas/CurveSampling/properties/include'}}
        - {name: spacing, in: query, schema: {enum: [fewest, uniform, length]}}
        - {name: angle_deg, in: query, schema: {$ref: '#/components/schemas/RenderFewest/properties/angle_deg'}}
        - {name: steps, in: query, schema: {$ref: '#/components/schemas/RenderUniform/properties/steps'}}
        - {name: step, in: query, schema: {$ref: '#/components/schemas/RenderLength/properties/step'}}
        - {name: closed, in: query, schema: {$ref: '#/components/schemas/Closed'}, description: Closes a table's polylines}
      requestBody:
        required: true
        content:
          image/svg+xml: &file {schema: {type: string, format: binary}}
          image/vnd.dxf: *file
          text/csv: *file
          application/gzip: *file
          multipart/form-data: &form
            schema:
              description: Parts other than the file count as the query.
              type: object
              properties: {file: {type: string, format: binary}}
              additionalProperties: {type: string}
          application/json:
            schema:
              oneOf:
                - {$ref: '#/components/schemas/RenderRequest'}
                - {title: batch, type: array, maxItems: 10000, items: {$ref: '#/components/schemas/RenderRequest'}}
            examples:
              fewest:
                value: {"shape": {"type": "svg", "d": "M12 21C6 16 2 13 2 8a5 5 0 0 1 10 0 5 5 0 0 1 10 0c0 5-4 8-10 13Z"}, "tolerance": 0.02, "decimals": 3}
              length:
                value: {"shape": {"type": "ellipse", "radii": [5, 2]}, "spacing": "length", "steps": 24, "include": ["segments", "polyline", "distances", "tangents"]}
              uniform:
                value: {"shape": {"type": "ellipse", "radii": [5, 3], "rotation_deg": 30}, "spacing": "uniform", "steps": 24}
      responses: &curves
        '200': {$ref: '#/components/responses/Curves'}
        4XX: {$ref: '#/components/responses/Refused'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /biarc:
    post:
      operationId: biarc
      summary: Pass splines of arcs through points, fit arcs to a shape, or make a toolpath
      parameters:
        - $ref: '#/components/parameters/Format'
        - $ref: '#/components/parameters/Units'
        - $ref: '#/components/parameters/Up'
        - $ref: '#/components/parameters/Y'
        - $ref: '#/components/parameters/Feed'
        - $ref: '#/components/parameters/Tolerance'
        - $ref: '#/components/parameters/Decimals'
        - $ref: '#/components/parameters/FileUnits'
        - $ref: '#/components/parameters/Dpi'
        - $ref: '#/components/parameters/Frame'
        - $ref: '#/components/parameters/Layers'
        - $ref: '#/components/parameters/Colors'
        - $ref: '#/components/parameters/Flat'
        - $ref: '#/components/parameters/Reverse'
        - $ref: '#/components/parameters/Columns'
        - {name: include, in: query, explode: false, schema: {$ref: '#/components/schemas/CurveSampling/properties/include'}}
        - {name: method, in: query, schema: {enum: [interpolate, single_conic, surface_spline, fit, toolpath]}}
        - {name: closed, in: query, schema: {$ref: '#/components/schemas/BiarcInterpolate/properties/closed'}}
        - {name: snap, in: query, schema: {$ref: '#/components/schemas/BiarcInterpolate/properties/snap'}}
        - {name: joint, in: query, schema: {$ref: '#/components/schemas/BiarcInterpolate/properties/joint'}}
        - {name: estimate, in: query, schema: {$ref: '#/components/schemas/BiarcInterpolate/properties/estimate'}}
        - {name: continuity, in: query, schema: {$ref: '#/components/schemas/BiarcSurfaceSpline/properties/continuity'}}
        - {name: corner_deg, in: query, schema: {$ref: '#/components/schemas/BiarcFit/properties/corner_deg'}}
        - {name: machine, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/machine'}}
        - {name: dialect, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/dialect'}}
        - {name: gap, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/gap'}}
        - {name: order, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/order'}}
        - {name: origin, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/origin'}}
        - {name: kerf, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/kerf'}}
        - {name: power, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/power'}}
        - {name: passes, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/passes'}}
        - {name: depth, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/depth'}}
        - {name: step_down, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/step_down'}}
        - {name: safe_z, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/safe_z'}}
        - {name: plunge_feed, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/plunge_feed'}}
        - {name: spindle, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/spindle'}}
        - {name: direction, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/direction'}}
        - {name: pen_up, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/pen_up'}}
        - {name: pen_down, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/pen_down'}}
        - {name: pen_delay, in: query, schema: {$ref: '#/components/schemas/BiarcToolpath/properties/pen_delay'}}
      requestBody:
        required: true
        content:
          image/svg+xml: *file
          image/vnd.dxf: *file
          text/csv: *file
          application/gzip: *file
          multipart/form-data: *form
          application/json:
            schema:
              oneOf:
                - {$ref: '#/components/schemas/BiarcRequest'}
                - {title: batch, type: array, maxItems: 10000, items: {$ref: '#/components/schemas/BiarcRequest'}}
            examples:
              fit:
                value: {"method": "fit", "shape": {"type": "svg", "d": "M0 20 C0 40 25 45 40 30 S75 10 80 25 L80 5 A5 5 0 0 0 75 0 H20 C8 0 0 8 0 20 Z"}, "tolerance": 0.01}
              interpolate:
                value: {"method": "interpolate", "points": [[0, 0], [40, 25], [80, 5], [120, 30]], "tangents": [[0, 1], null, null, [0, 1]], "tolerance": 0.1}
              surface_spline:
                value: {"method": "surface_spline", "surface": {"type": "cylinder", "radius": 5}, "points": [[4, 3, 0], [5, 0, 3], [4, -3, 0], [5, 0, -3]], "closed": true, "tolerance": 0.01}
              toolpath:
                value: {"method": "toolpath", "machine": "laser", "power": 800, "feed": 600, "kerf": 2, "shape": [{"type": "polyline", "points": [[10, 10], [90, 10], [90, 40], [50, 40], [50, 70], [10, 70]], "bulges": [0, 1, 0, 0, 0, 0], "closed": true}, {"type": "circle", "center": [30, 50], "radius": 8}, {"type": "ellipse", "center": [75, 25], "radii": [14, 6]}]}
              single_conic:
                value: {"method": "single_conic", "surface": {"type": "ellipsoid", "radii": [30, 20, 10]}, "points": [[30, 0, 0], [18, 16, 0], [0, 16, 6], [-18, 0, 8], [0, -12, 8]], "closed": true, "tolerance": 0.1}
      responses: *curves
  /join:
    post:
      operationId: join
      summary: Make, shape and measure smooth joints
      parameters:
        - {name: format, in: query, description: Overrides Accept., schema: {enum: [json, svg, dxf, gcode, csv, obj, glb, step, f32, f64, stl], default: json}}
        - $ref: '#/components/parameters/Units'
        - $ref: '#/components/parameters/Up'
        - $ref: '#/components/parameters/Y'
        - $ref: '#/components/parameters/Feed'
        - $ref: '#/components/parameters/Tolerance'
        - $ref: '#/components/parameters/Decimals'
        - $ref: '#/components/parameters/FileUnits'
        - $ref: '#/components/parameters/Dpi'
        - $ref: '#/components/parameters/Frame'
        - $ref: '#/components/parameters/Layers'
        - $ref: '#/components/parameters/Colors'
        - $ref: '#/components/parameters/Flat'
        - $ref: '#/components/parameters/Reverse'
        - $ref: '#/components/parameters/Columns'
        - {name: include, in: query, explode: false, schema: {anyOf: [{$ref: '#/components/schemas/CurveSampling/properties/include'}, {$ref: '#/components/schemas/JoinStrip/properties/include'}]}}
        - {name: method, in: query, schema: {enum: [spline, chain, fillet, g2_weights, g3_conic, osculating_parabola, blend, conic_spline, composite, shaped_spline, strip, inspect, evaluate, transform]}}
        - {name: closed, in: query, schema: {$ref: '#/components/schemas/JoinSpline/properties/closed'}}
        - {name: corners, in: query, explode: false, schema: {$ref: '#/components/schemas/JoinSpline/properties/corners'}}
        - {name: parameters, in: query, schema: {$ref: '#/components/schemas/JoinSpline/properties/parameters'}}
        - {name: gap, in: query, schema: {$ref: '#/components/schemas/JoinChain/properties/gap'}}
        - {name: radius, in: query, schema: {$ref: '#/components/schemas/JoinFillet/properties/radius'}}
        - {name: continuity, in: query, schema: {enum: [G1, G2, G3, G0, C1]}}
        - {name: corner_deg, in: query, schema: {$ref: '#/components/schemas/JoinFillet/properties/corner_deg'}}
        - {name: leg, in: query, schema: {$ref: '#/components/schemas/JoinOsculatingParabola/properties/leg'}}
        - {name: tension, in: query, explode: false, schema: {$ref: '#/components/schemas/JoinBlend/properties/tension'}}
        - {name: alpha, in: query, explode: false, schema: {anyOf: [{$ref: '#/components/schemas/JoinShapedSpline/properties/alpha'}, {$ref: '#/components/schemas/JoinStrip/properties/alpha'}]}}
        - {name: beta, in: query, explode: false, schema: {anyOf: [{$ref: '#/components/schemas/JoinShapedSpline/properties/beta'}, {$ref: '#/components/schemas/JoinStrip/properties/beta'}]}}
        - {name: shaping, in: query, schema: {$ref: '#/components/schemas/JoinShapedSpline/properties/shaping'}}
        - {name: t, in: query, explode: false, schema: {$ref: '#/components/schemas/JoinEvaluate/properties/t'}}
        - {name: construction, in: query, schema: {$ref: '#/components/schemas/JoinEvaluate/properties/construction'}}
        - {name: reparameterize, in: query, schema: {$ref: '#/components/schemas/JoinTransform/properties/reparameterize'}}
      requestBody:
        required: true
        content:
          image/svg+xml: *file
          image/vnd.dxf: *file
          text/csv: *file
          application/gzip: *file
          multipart/form-data: *form
          application/json:
            schema:
              oneOf:
                - {$ref: '#/components/schemas/JoinRequest'}
                - {title: batch, type: array, maxItems: 10000, items: {$ref: '#/components/schemas/JoinRequest'}}
            examples:
              blend:
                value: {"method": "blend", "shape": {"type": "bezier", "points": [[0, 0], [1, 2], [3, 2.5], [4, 1]]}, "to": {"type": "circle", "center": [8, -1], "radius": 1.5, "start_deg": 270, "sweep_deg": 110}, "continuity": "G2", "tension": [1, 1]}
              spline:
                value: {"method": "spline", "points": [[0, 0], [2, 3], [5, 3.5], [6, 1], [9, 0], [11, 2.5]], "start_tangent": [0, 1], "tolerance": 0.01}
              chain:
                value: {"method": "chain", "shape": [{"type": "polyline", "points": [[0, 0], [6, 0]]}, {"type": "polyline", "points": [[0, 4], [6, 4.001]]}, {"type": "arc", "points": [[6, 0], [8, 2], [6, 4]]}, {"type": "bezier", "points": [[0, 4], [-2, 3], [2, 1], [0, 0]]}], "gap": 0.01}
              fillet:
                value: {"method": "fillet", "shape": {"type": "svg", "d": "M0 0H10V4A6 6 0 0 0 4 10H0Z"}, "radius": 1, "continuity": "G2"}
              composite:
                value: {"method": "composite", "points": [[0, 0], [0.5, 3], [3, 4], [5, 3], [5.5, 0], [8, -1], [10, 0.5], [10.5, 3]], "touch": [{"edge": 1}, {"edge": 3}, {"edge": 5, "at": 0.4}], "continuity": "G2"}
              conic_spline:
                value: {"method": "conic_spline", "points": [[0, 0], [4, -1], [7, 1], [5, 4], [1, 3.5]], "closed": true, "tension": 1}
              evaluate:
                value: {"method": "evaluate", "shape": {"type": "bezier", "points": [[0, 0], [1, 2], [3, 2.5], [4, 1]], "weights": [1, 2, 0.7, 1]}, "t": [0.45], "construction": true}
              g2_weights:
                value: {"method": "g2_weights", "shape": {"type": "circle", "radius": 2, "sweep_deg": 90}, "points": [[0, 2], [-3, 2], [-4, -1]], "tolerance": 0.01}
              g3_conic:
                value: {"method": "g3_conic", "shape": {"type": "bezier", "points": [[0, 0], [1, 2], [3, 2.5], [4, 1]]}, "through": [3, -2]}
              inspect:
                value: {"method": "inspect", "shape": {"type": "svg", "d": "M0 0 H4 A2 2 0 0 1 6 2 A2 2 0 0 1 4 4 Q1 5 0 2"}}
              osculating_parabola:
                value: {"method": "osculating_parabola", "shape": {"type": "bezier", "points": [[0, 0], [1, 2], [3, 2.5], [4, 1]]}, "leg": 1.2}
              shaped_spline:
                value: {"method": "shaped_spline", "points": [[0, 0], [4, 0], [7, 2], [4, 5], [0, 5], [-2, 2]], "closed": true, "alpha": [null, null, [1, 4, 0], null, null, null], "beta": [null, null, null, null, [1, 12], null], "tolerance": 0.01}
              strip:
                value: {"method": "strip", "net": [[[0, 0, 0], [0, 1.5, 1], [0, 3, 0]], [[1.5, 0, 1], [1.5, 1.5, 2], [1.5, 3, 1]], [[3, 0, 0], [3, 1.5, 1], [3, 3, 0]]], "rows": [[[6, 0, 0], [6, 1.5, 0.5], [6, 3, 0]], [[9, 0.5, 0.5], [9, 1.5, 0], [9, 2.5, 0.5]]], "tolerance": 0.02}
              transform:
                value: {"method": "transform", "shape": {"type": "circle", "radius": 2}, "collineation": {"center": [2, 0], "axis": [[2, -1], [2, 1]], "from": [-2, 0], "to": [-5, 0]}}
      responses:
        '200': {$ref: '#/components/responses/Joined'}
        4XX: {$ref: '#/components/responses/Refused'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /quadric/patch:
    post:
      operationId: patch
      summary: Make exact patches on a quadric, and their mesh
      parameters:
        - {name: format, in: query, description: Overrides Accept., schema: {enum: [json, obj, stl, glb, step], default: json}}
        - $ref: '#/components/parameters/Units'
        - $ref: '#/components/parameters/Up'
        - $ref: '#/components/parameters/Tolerance'
        - $ref: '#/components/parameters/Decimals'
        - {name: method, in: query, schema: {enum: [patch, face, chart]}}
        - {name: snap, in: query, schema: {$ref: '#/components/schemas/PatchPatch/properties/snap'}}
        - {name: include, in: query, explode: false, schema: {$ref: '#/components/schemas/PatchPatch/properties/include'}}
        - {name: heights, in: query, explode: false, schema: {$ref: '#/components/schemas/PatchFace/properties/heights'}}
        - {name: start_deg, in: query, schema: {$ref: '#/components/schemas/PatchFace/properties/start_deg'}}
        - {name: sweep_deg, in: query, schema: {$ref: '#/components/schemas/PatchFace/properties/sweep_deg'}}
        - {name: caps, in: query, schema: {$ref: '#/components/schemas/PatchFace/properties/caps'}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              oneOf:
                - {$ref: '#/components/schemas/PatchRequest'}
                - {title: batch, type: array, maxItems: 10000, items: {$ref: '#/components/schemas/PatchRequest'}}
            examples:
              chart:
                value: {"method": "chart", "surface": {"type": "sphere"}, "projection_center": [0, 0, 1], "other": {"projection_center": [0, 0, -1]}}
              face:
                value: {"method": "face", "surface": {"type": "paraboloid", "focal_length": 40}, "heights": [0, 10], "tolerance": 0.1}
              patch:
                value: {"method": "patch", "surface": {"type": "sphere", "radius": 1}, "corners": [[1, 0, 0], [0, 1, 0], [0, 0, 1]], "tolerance": 0.01}
      responses:
        '200': {$ref: '#/components/responses/Patches'}
        4XX: {$ref: '#/components/responses/Refused'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /quaternion/interp:
    post:
      operationId: rotation
      summary: Sample a motion through key orientations
      parameters:
        - {name: format, in: query, description: Overrides Accept., schema: {enum: [json, csv, tum, glb, f32, f64], default: json}}
        - $ref: '#/components/parameters/Units'
        - $ref: '#/components/parameters/Up'
        - $ref: '#/components/parameters/Tolerance'
        - $ref: '#/components/parameters/Decimals'
        - $ref: '#/components/parameters/Columns'
        - {name: order, in: query, schema: {$ref: '#/components/schemas/Motion/properties/order'}}
        - {name: sequence, in: query, schema: {$ref: '#/components/schemas/Motion/properties/sequence'}}
        - {name: axes, in: query, schema: {$ref: '#/components/schemas/Motion/properties/axes'}}
        - {name: turns, in: query, schema: {$ref: '#/components/schemas/Motion/properties/turns'}}
        - {name: outside, in: query, schema: {$ref: '#/components/schemas/Motion/properties/outside'}}
        - {name: timing, in: query, schema: {$ref: '#/components/schemas/Motion/properties/timing'}}
        - {name: closed, in: query, schema: {$ref: '#/components/schemas/Motion/properties/closed'}}
        - {name: samples, in: query, schema: {$ref: '#/components/schemas/Motion/properties/samples'}}
        - {name: rate, in: query, schema: {$ref: '#/components/schemas/Motion/properties/rate'}}
        - {name: at, in: query, explode: false, schema: {$ref: '#/components/schemas/Motion/properties/at'}}
        - {name: tolerance_deg, in: query, schema: {$ref: '#/components/schemas/Motion/properties/tolerance_deg'}}
        - {name: include, in: query, explode: false, schema: {$ref: '#/components/schemas/Motion/properties/include'}}
        - {name: method, in: query, schema: {enum: [biarc, spline, squad, slerp]}}
      requestBody:
        required: true
        content:
          text/csv: *file
          application/gzip: *file
          multipart/form-data: *form
          application/json:
            schema:
              oneOf:
                - {$ref: '#/components/schemas/RotationRequest'}
                - {title: batch, type: array, maxItems: 10000, items: {$ref: '#/components/schemas/RotationRequest'}}
            examples:
              biarc:
                value: {"method": "biarc", "keys": [[0, 0, 0, 1], {"axis": [0, 0, 1], "angle_deg": 90}, {"axis": [1, 1, 1], "angle_deg": 120}, {"axis": [1, 0, 0], "angle_deg": 60}], "times": [0, 1, 2.5, 4], "samples": 25}
              slerp:
                value: {"method": "slerp", "keys": [[0, 0, 0, 1], {"axis": [0, 0, 1], "angle_deg": 90}, {"axis": [1, 1, 1], "angle_deg": 120}, {"axis": [1, 0, 0], "angle_deg": 60}], "times": [0, 1, 2.5, 4], "timing": "constant_speed", "samples": 13}
              spline:
                value: {"method": "spline", "keys": [[0, 0, 0, 1], {"axis": [0, 0, 1], "angle_deg": 90}, {"axis": [1, 1, 1], "angle_deg": 120}, {"axis": [1, 0, 0], "angle_deg": 60}], "times": [0, 1, 2.5, 4], "rate": 6, "include": ["quaternions", "angular_velocity"]}
              squad:
                value: {"method": "squad", "keys": [[0, 0, 0, 1], {"axis": [0, 0, 1], "angle_deg": 90}, {"axis": [1, 1, 1], "angle_deg": 120}, {"axis": [1, 0, 0], "angle_deg": 60}], "times": [0, 1, 2.5, 4], "tolerance_deg": 0.5}
      responses:
        '200': {$ref: '#/components/responses/Track'}
        4XX: {$ref: '#/components/responses/Refused'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /:
    get:
      operationId: playground
      summary: Open the playground
      security: []
      responses:
        '200': {description: A page., content: {text/html: {}}}
        4XX: {$ref: '#/components/responses/Refused'}
  /healthz:
    get:
      operationId: health
      summary: Check that the service is up
      security: []
      responses:
        '200': {description: It is up., content: {application/json: {schema: {type: object, properties: {status: {const: ok}}}}}}
        4XX: {$ref: '#/components/responses/Refused'}
  /readyz:
    get:
      operationId: ready
      summary: Check that it takes requests
      security: []
      responses:
        '200': {description: It is not stopping., content: {application/json: {schema: {type: object, properties: {status: {const: ok}}}}}}
        4XX: {$ref: '#/components/responses/Refused'}
        '503': {$ref: '#/components/responses/Overloaded'}
  /metrics:
    get:
      operationId: metrics
      summary: Get counts for Prometheus
      responses:
        '200': {description: The counts., content: {text/plain: {}}}
        4XX: {$ref: '#/components/responses/Refused'}
  /docs:
    get:
      operationId: reference
      summary: Browse this document
      security: []
      responses:
        '200': {description: A page., content: {text/html: {}}}
        4XX: {$ref: '#/components/responses/Refused'}
  /openapi.json:
    get:
      operationId: openapiJson
      summary: Get this document as JSON
      security: []
      responses:
        '200': {description: This document., content: {application/json: {}}}
        4XX: {$ref: '#/components/responses/Refused'}
  /openapi.yaml:
    get:
      operationId: openapi
      summary: Get this document as YAML
      security: []
      responses:
        '200': {description: This document., content: {application/yaml: {}}}
        4XX: {$ref: '#/components/responses/Refused'}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed if the server has CONICA_TOKEN set.}

  parameters:
    Format:
      name: format
      in: query
      description: Overrides Accept. `svg` is for plane curves; `dxf` and `gcode` for 2D and 3D ones.
      schema: {enum: [json, svg, dxf, gcode, csv, obj, glb, step, f32, f64], default: json}
    Units:
      name: units
      in: query
      description: >-
        What the coordinates are in. Drawings are scaled to it, and nothing else is. Only for a
        request with a file, and for `gcode`, `dxf`, `svg`, `step` and `glb`.
      schema: {$ref: '#/components/schemas/Units'}
    Y:
      name: y
      in: query
      description: Only for `svg`. Which way y points; by default up for a drawing, and else down.
      schema: {enum: [up, down]}
    Up:
      name: up
      in: query
      description: Only for `glb`. The axis that points up in the geometry.
      schema: {enum: [y, z], default: y}
    Tolerance: {name: tolerance, in: query, schema: {$ref: '#/components/schemas/Tolerance'}}
    Decimals: {name: decimals, in: query, schema: {$ref: '#/components/schemas/Decimals'}}
    FileUnits: {name: file_units, in: query, description: Of a DXF's numbers. By default its own., schema: {$ref: '#/components/schemas/DrawingOptions/properties/file_units'}}
    Dpi: {name: dpi, in: query, description: Of an SVG's pixels., schema: {$ref: '#/components/schemas/DrawingOptions/properties/dpi'}}
    Frame: {name: frame, in: query, description: Of a drawing. `file` neither scales nor flips it., schema: {$ref: '#/components/schemas/DrawingOptions/properties/frame'}}
    Layers: {name: layers, in: query, explode: false, description: Keeps only these of a drawing., schema: {$ref: '#/components/schemas/DrawingOptions/properties/layers'}}
    Colors: {name: colors, in: query, explode: false, description: Keeps only these of a drawing., schema: {$ref: '#/components/schemas/DrawingOptions/properties/colors'}}
    Flat: {name: flat, in: query, description: Drops a drawing's z., schema: {$ref: '#/components/schemas/DrawingOptions/properties/flat'}}
    Reverse: {name: reverse, in: query, description: Runs a drawing's curves backwards., schema: {type: boolean}}
    Columns: {name: columns, in: query, description: "A table's columns, as in `t,_,x,y`.", schema: {type: string}}
    Feed:
      name: feed
      in: query
      description: Units a minute. For `gcode`, where the default is 500 in mm and 20 in inches; or the field of a toolpath.
      schema: {type: number, minimum: 0.001, maximum: 1000000}

  responses:
    Curves:
      description: The curves.
      headers: &export_headers
        Conica-Dimension: {description: On exports. Numbers in a point., schema: {type: integer}}
        Conica-Max-Error:
          description: On exports. `max_error`; or `max_error_deg`, if there is one.
          schema: {type: number}
        Conica-Warnings: {description: On exports with warnings. Their count., schema: {type: integer}}
        Conica-Warning-Codes: {description: On exports with warnings. Their codes., schema: {type: string}}
      content:
        application/json:
          schema:
            anyOf:
              - {$ref: '#/components/schemas/CurvesAnswer'}
              - {title: batch, type: array, items: {anyOf: [{$ref: '#/components/schemas/CurvesAnswer'}, {$ref: '#/components/schemas/Problem'}]}}
        image/svg+xml: &svg {schema: {description: '`format=svg`. Plane curves; of a toolpath, its preview.'}}
        image/vnd.dxf: &dxf {schema: {description: '`format=dxf`. Exact curves, with their layers and colours.'}}
        text/x-gcode: &gcode {schema: {description: '`format=gcode`. With `machine`, a whole program.'}}
        model/obj: &obj {schema: {description: '`format=obj`. Polylines, or a mesh.'}}
        model/step: &step {schema: {description: '`format=step`. Exact geometry, for CAD programs.'}}
        model/gltf-binary: &glb {schema: {description: '`format=glb`. Polylines, a mesh or an animation.'}}
        text/csv: &csv {schema: {type: string, description: '`format=csv`. Columns curve, x, y, then z, x4 … x8.'}}
        application/octet-stream: &floats
          schema: {description: '`format=f32` or `f64`. Little-endian. A NaN point parts curves.'}
    Joined:
      description: A curve with its joints; a surface for `strip`; a report for `inspect` and `evaluate`.
      headers: *export_headers
      content:
        application/json:
          schema:
            anyOf:
              - {$ref: '#/components/schemas/JoinAnswer'}
              - {title: batch, type: array, items: {anyOf: [{$ref: '#/components/schemas/JoinAnswer'}, {$ref: '#/components/schemas/Problem'}]}}
        image/svg+xml: *svg
        image/vnd.dxf: *dxf
        text/x-gcode: *gcode
        text/csv: *csv
        application/octet-stream: *floats
        model/obj: *obj
        model/step: *step
        model/stl: &stl {schema: {description: '`format=stl`. A mesh.'}}
        model/gltf-binary: *glb
    Patches:
      description: The surface, or the chart.
      headers: *export_headers
      content:
        application/json:
          schema:
            anyOf:
              - {$ref: '#/components/schemas/PatchAnswer'}
              - {title: batch, type: array, items: {anyOf: [{$ref: '#/components/schemas/PatchAnswer'}, {$ref: '#/components/schemas/Problem'}]}}
        model/obj: *obj
        model/step: *step
        model/stl: *stl
        model/gltf-binary: *glb
    Track:
      description: The samples.
      headers: *export_headers
      content:
        application/json:
          schema:
            anyOf:
              - {$ref: '#/components/schemas/TrackAnswer'}
              - {title: batch, type: array, items: {anyOf: [{$ref: '#/components/schemas/TrackAnswer'}, {$ref: '#/components/schemas/Problem'}]}}
        model/gltf-binary: *glb
        text/csv: {schema: {type: string, description: '`format=csv`. Columns t, then the components in `order`; for poses t, tx, ty, tz, qx, qy, qz, qw.'}}
        text/plain: {schema: {type: string, description: '`format=tum`. A trajectory.'}}
        application/octet-stream:
          schema: {description: '`format=f32` or `f64`. Little-endian, four a sample, no times.'}
    Refused:
      description: The request is at fault. `code` lists the statuses.
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
    Overloaded:
      description: The queue, the connections or the memory are used up, or the server is stopping.
      headers: {Retry-After: {description: Seconds to wait., schema: {type: integer}}}
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}

  schemas:
    # Requests. A route is a choice of methods, and each method has one schema.
    RenderRequest: {anyOf: [{$ref: '#/components/schemas/RenderFewest'}, {$ref: '#/components/schemas/RenderUniform'}, {$ref: '#/components/schemas/RenderLength'}]}
    BiarcRequest:
      oneOf:
        - {$ref: '#/components/schemas/BiarcInterpolate'}
        - {$ref: '#/components/schemas/BiarcSingleConic'}
        - {$ref: '#/components/schemas/BiarcSurfaceSpline'}
        - {$ref: '#/components/schemas/BiarcFit'}
        - {$ref: '#/components/schemas/BiarcToolpath'}
    JoinRequest:
      oneOf:
        - {$ref: '#/components/schemas/JoinSpline'}
        - {$ref: '#/components/schemas/JoinChain'}
        - {$ref: '#/components/schemas/JoinFillet'}
        - {$ref: '#/components/schemas/JoinG2Weights'}
        - {$ref: '#/components/schemas/JoinG3Conic'}
        - {$ref: '#/components/schemas/JoinOsculatingParabola'}
        - {$ref: '#/components/schemas/JoinBlend'}
        - {$ref: '#/components/schemas/JoinConicSpline'}
        - {$ref: '#/components/schemas/JoinComposite'}
        - {$ref: '#/components/schemas/JoinShapedSpline'}
        - {$ref: '#/components/schemas/JoinStrip'}
        - {$ref: '#/components/schemas/JoinInspect'}
        - {$ref: '#/components/schemas/JoinEvaluate'}
        - {$ref: '#/components/schemas/JoinTransform'}
    PatchRequest: {oneOf: [{$ref: '#/components/schemas/PatchPatch'}, {$ref: '#/components/schemas/PatchFace'}, {$ref: '#/components/schemas/PatchChart'}]}
    RotationRequest:
      oneOf:
        - {$ref: '#/components/schemas/RotationBiarc'}
        - {$ref: '#/components/schemas/RotationSpline'}
        - {$ref: '#/components/schemas/RotationSquad'}
        - {$ref: '#/components/schemas/RotationSlerp'}

    RenderFewest:
      description: As few vertices on the curve as hold the tolerance.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [shape]
      properties:
        shape: {$ref: '#/components/schemas/Shapes'}
        spacing: {const: fewest, default: fewest}
        angle_deg: {type: number, minimum: 0.001, description: The most that neighbouring chords of a smooth stretch turn by.}
    RenderUniform:
      description: Equal parameter steps. For conics and lines only.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [shape]
      not: {required: [steps, tolerance], properties: {steps: {}, tolerance: {}}, unevaluatedProperties: true}
      properties:
        shape: {$ref: '#/components/schemas/Shapes'}
        spacing: {const: uniform}
        steps: {type: integer, minimum: 1, description: Chords on each conic.}
    RenderLength:
      description: Equal arc lengths. The default with `step`.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [shape]
      not: {required: [steps, step], properties: {steps: {}, step: {}}, unevaluatedProperties: true}
      oneOf: [{required: [steps, spacing], properties: {steps: true, spacing: true}}, {required: [step], properties: {step: true}}]
      properties:
        shape: {$ref: '#/components/schemas/Shapes'}
        spacing: {const: length}
        tolerance: false
        steps: {type: integer, minimum: 1, description: Chords on each curve.}
        step: {$ref: '#/components/schemas/Positive', description: Their length along the curve. The last is shorter.}
    BiarcInterpolate:
      description: A G1 spline with two circular arcs a span; on a surface, two conics.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [points]
      not: {required: [joint, through], properties: {joint: {}, through: {}}, unevaluatedProperties: true}
      properties:
        method: {const: interpolate, default: interpolate}
        points: {$ref: '#/components/schemas/Points'}
        tangents: &waypoint_tangents
          description: One a point, of any length but zero. Missing and null ones are estimated.
          type: array
          items: {oneOf: [{$ref: '#/components/schemas/Point'}, {type: 'null'}]}
        closed: {$ref: '#/components/schemas/Closed'}
        surface: {$ref: '#/components/schemas/Surface'}
        snap: {$ref: '#/components/schemas/Snap'}
        joint: {enum: [auto, equal_chord, equal_k, minimal_twist], default: auto}
        estimate: {enum: [circle, polygon], default: circle}
        through: {$ref: '#/components/schemas/Point', description: With two points only. The biarc passes through it.}
    BiarcSingleConic:
      description: A G1 spline on a surface with one conic a span.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, points, surface]
      properties:
        method: {const: single_conic}
        points: {$ref: '#/components/schemas/Points'}
        surface: {$ref: '#/components/schemas/Surface'}
        snap: {$ref: '#/components/schemas/Snap'}
        start_tangent: {$ref: '#/components/schemas/Point', description: Estimated if absent. With `closed` it must be one that closes the spline.}
        closed: {$ref: '#/components/schemas/Closed'}
    BiarcSurfaceSpline:
      description: A spline of degree 6 (G1) or 10 (G2) on a surface, which follows any path.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, points, surface]
      properties:
        method: {const: surface_spline}
        points: {$ref: '#/components/schemas/Points'}
        tangents: *waypoint_tangents
        closed: {$ref: '#/components/schemas/Closed'}
        surface: {$ref: '#/components/schemas/Surface'}
        snap: {$ref: '#/components/schemas/Snap'}
        continuity: {enum: [G1, G2], default: G2}
    BiarcFit:
      description: The shape as few circular arcs and lines. The default with `shape`.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [shape]
      properties:
        method: {const: fit}
        include: {$ref: '#/components/schemas/CurveSampling/properties/include', default: [segments]}
        shape: {$ref: '#/components/schemas/Shapes'}
        corner_deg: {type: number, minimum: 0, maximum: 180, default: 30, description: In a polyline a sharper turn is a corner.}
    BiarcToolpath:
      description: >-
        Cuts along the shape, offset by half the kerf, inside first. The default with `machine`. Lengths are in
        `units`, and defaults in mm.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [shape]
      oneOf:
        - required: [machine]
          not: {anyOf: [{properties: {settings: false, feed: false}}, {properties: {settings: false, power: false}}]}
          properties: {machine: {const: laser}, depth: false, step_down: false, safe_z: false, plunge_feed: false, spindle: false, direction: false, pen_up: false, pen_down: false, pen_delay: false}
        - required: [machine]
          not: {anyOf: [{properties: {settings: false, feed: false}}, {properties: {settings: false, depth: false}}]}
          properties: {machine: {const: mill}, tabs: {required: [height], properties: {height: true}, additionalProperties: true}, power: false, passes: false, pen_up: false, pen_down: false, pen_delay: false}
        - required: [machine]
          properties: {machine: {const: plotter}, power: false, tabs: false, depth: false, step_down: false, safe_z: false, plunge_feed: false, spindle: false, direction: false}
        - required: [method]
          properties: {method: true, machine: false, dialect: false, feed: false, power: false, passes: false, tabs: false,
                       depth: false, step_down: false, safe_z: false, plunge_feed: false, spindle: false, direction: false, pen_up: false, pen_down: false, pen_delay: false}
      properties:
        method: {const: toolpath}
        tolerance: {$ref: '#/components/schemas/Positive', default: 0.01, description: For the fit and the offset and the printed digits together.}
        include: {$ref: '#/components/schemas/CurveSampling/properties/include', default: [segments]}
        shape: {$ref: '#/components/schemas/Shapes'}
        machine: {enum: [laser, mill, plotter], description: Required for G-code.}
        dialect: {enum: [grbl, linuxcnc, marlin], default: grbl}
        gap: {$ref: '#/components/schemas/Positive', default: 0.01, description: Ends this near are joined.}
        corner_deg: {type: number, minimum: 0, maximum: 180, default: 30, description: In a polyline a sharper turn is a corner.}
        order: {enum: [shortest, file], default: shortest}
        origin: {enum: [drawing, corner], default: drawing, description: '`corner` moves the lower left corner of the cuts to (0, 0).'}
        kerf: &kerf {type: number, minimum: 0, maximum: 10000, description: The width of the beam or the cutter. By default 0.}
        feed: &feed {type: number, minimum: 0.001, maximum: 1000000, description: 'Units a minute. Required, but for a plotter (2,000).'}
        power: &power {type: number, minimum: 0, maximum: 1000000, description: The S value. Required for a laser.}
        passes: &passes {type: integer, minimum: 1, maximum: 1000, description: For a laser or a plotter. By default 1.}
        depth: &depth {type: number, minimum: 0.001, maximum: 10000, description: Below the top of the stock. Required for a mill.}
        step_down: {type: number, minimum: 0.001, maximum: 10000, description: For a mill. By default all in one pass.}
        safe_z: {type: number, minimum: 0.001, maximum: 10000, default: 5, description: For a mill.}
        plunge_feed: {type: number, minimum: 0.001, maximum: 1000000, description: For a mill. By default a third of `feed`.}
        spindle: {type: number, minimum: 1, maximum: 1000000, default: 10000, description: For a mill.}
        direction: {enum: [conventional, climb], default: conventional, description: For a mill.}
        tabs:
          description: Bridges on each outline, for a mill or a laser.
          type: object
          additionalProperties: false
          required: [count, width]
          properties:
            count: {type: integer, minimum: 0, maximum: 1000}
            width: {type: number, minimum: 0.001, maximum: 10000}
            height: {type: number, minimum: 0.001, maximum: 10000, description: Required for a mill.}
        pen_up: {type: [number, string], default: 3, description: 'A height, or G-code words such as `M5`.'}
        pen_down: {type: [number, string], default: 0, description: 'A height, or G-code words such as `M3 S90`.'}
        pen_delay: {type: number, minimum: 0, maximum: 60, description: 'Seconds. By default 0.2 after words, and 0 after a height.'}
        settings:
          description: A curve takes the first that matches it.
          type: array
          maxItems: 1000
          items:
            type: object
            additionalProperties: false
            anyOf: [{required: [layer], properties: {layer: true}}, {required: [color], properties: {color: true}}]
            properties:
              layer: {type: string}
              color: {type: string}
              engrave: {type: boolean, description: 'Not nested or offset, and cut first.'}
              kerf: *kerf
              feed: *feed
              power: *power
              passes: *passes
              depth: *depth
    JoinSpline:
      description: The G2 cubic spline through points. The default with `points`.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [points]
      properties:
        method: {const: spline}
        points: {$ref: '#/components/schemas/Points'}
        closed: {$ref: '#/components/schemas/Closed'}
        start_tangent: {$ref: '#/components/schemas/Point'}
        end_tangent: {$ref: '#/components/schemas/Point'}
        corners: {type: array, items: {type: integer, minimum: 0}, description: Indices of points.}
        parameters: {enum: [centripetal, chord, uniform], default: centripetal}
    JoinChain:
      description: Loose pieces, in any order and direction, to whole curves. The default with `shape`.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [shape]
      properties:
        method: {const: chain}
        shape: {$ref: '#/components/schemas/Shapes'}
        gap: {$ref: '#/components/schemas/Positive', description: Ends this near are joined. By default 1e-5 of the box's diagonal.}
    JoinFillet:
      description: Rounds the corners of plane curves.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, shape, radius]
      properties:
        method: {const: fillet}
        shape: {$ref: '#/components/schemas/Shapes'}
        radius: {$ref: '#/components/schemas/Positive'}
        continuity: {enum: [G1, G2], default: G1}
        corner_deg: {type: number, minimum: 0, maximum: 180, default: 1, description: Smaller turns stay.}
        gap: {$ref: '#/components/schemas/Positive', description: Chains the pieces first.}
    JoinG2Weights:
      description: Appends a Bézier curve, with one weight solved for a G2 joint.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, shape, points]
      properties:
        method: {const: g2_weights}
        shape: {$ref: '#/components/schemas/Shapes', description: Must give one curve.}
        points: {$ref: '#/components/schemas/Points', minItems: 3, description: The first is the shape's end; the second lies on its tangent.}
        weights: {$ref: '#/components/schemas/Weights', description: Positive. The middle one of three is replaced; else the third.}
    JoinG3Conic:
      description: Appends the conic with G3 contact that ends at a point.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, shape, through]
      properties:
        method: {const: g3_conic}
        shape: {$ref: '#/components/schemas/Shapes', description: Must give one curve.}
        through: {$ref: '#/components/schemas/Point'}
    JoinOsculatingParabola:
      description: Appends the parabola with G3 contact.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, shape]
      properties:
        method: {const: osculating_parabola}
        shape: {$ref: '#/components/schemas/Shapes', description: Must give one curve.}
        leg: {$ref: '#/components/schemas/Positive', description: The first leg of its polygon. By default half the last segment's chord.}
    JoinBlend:
      description: Bridges the gap between two curves.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, shape, to]
      properties:
        method: {const: blend}
        shape: {$ref: '#/components/schemas/Shapes', description: Must give one curve.}
        to: {$ref: '#/components/schemas/Shapes', description: Must give one curve.}
        continuity: {enum: [G1, G2, G3], default: G2}
        tension: {oneOf: [{$ref: '#/components/schemas/Sizes'}, {$ref: '#/components/schemas/Positive'}, {const: auto}], default: [1, 1], description: The speed at each end in gaps.}
    JoinConicSpline:
      description: A G2 spline of one conic a span.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, points]
      properties:
        method: {const: conic_spline}
        points: {$ref: '#/components/schemas/Points'}
        tangents: {type: array, items: {oneOf: [{$ref: '#/components/schemas/Point'}, {type: 'null'}]}}
        closed: {$ref: '#/components/schemas/Closed'}
        tension: {type: number, minimum: 1.0e-6, maximum: 1.0e+6, default: 1}
    JoinComposite:
      description: Modified rational curves on one control polygon, joined where they touch its edges.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, points]
      properties:
        method: {const: composite}
        points: {$ref: '#/components/schemas/Points', description: The control polygon.}
        weights: {$ref: '#/components/schemas/Weights', description: Positive. The first and last are scaled to 1.}
        touch:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [edge]
            properties:
              edge: {type: integer, minimum: 0, description: Edge 0 runs from point 0 to point 1.}
              at: {type: number, minimum: 0.000001, maximum: 0.999999, default: 0.5}
        continuity: {enum: [G0, G1, C1, G2], default: G2}
    JoinStrip:
      description: A row of (2,2)-rational patches with a continuous cross derivative, and their mesh.
      type: object
      additionalProperties: false
      required: [method, net]
      properties:
        method: {const: strip}
        net:
          description: The first patch, row by row.
          type: array
          minItems: 3
          maxItems: 3
          items: {type: array, items: {$ref: '#/components/schemas/Point'}, minItems: 3, maxItems: 3}
        rows:
          description: The last row of each further patch.
          type: array
          items: {type: array, items: {$ref: '#/components/schemas/Point'}, minItems: 3, maxItems: 3}
        alpha: {type: number, exclusiveMinimum: 0, maximum: 1000, default: 2, description: The pull of the middle points along a row.}
        beta: {type: number, exclusiveMinimum: 0, maximum: 1000, default: 2, description: Their pull across the rows.}
        tolerance: {$ref: '#/components/schemas/Tolerance'}
        decimals: {$ref: '#/components/schemas/Decimals'}
        units: {$ref: '#/components/schemas/Units'}
        include: {type: array, items: {enum: [patches, mesh, nurbs]}, default: [patches, mesh]}
    JoinShapedSpline:
      description: A G2 rational cubic spline, with shape parameters at its knots.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, points]
      properties:
        method: {const: shaped_spline}
        points: {$ref: '#/components/schemas/Points', minItems: 3, description: Four or more; three if closed.}
        weights: {$ref: '#/components/schemas/Weights'}
        knots: {$ref: '#/components/schemas/Numbers', description: "Rising, with no shaping at a repeated one: points + 4, or points + 1 for one round of a closed spline. By default 0, 1, 2, …"}
        closed: {type: boolean, default: false}
        alpha:
          description: Bias, tension and reshaping, for all knots or for each. A closed spline also takes one a point.
          default: [1, 0, 0]
          oneOf:
            - &triple {type: array, items: {type: number}, minItems: 3, maxItems: 3}
            - {type: array, minItems: 1, items: {oneOf: [*triple, {type: 'null'}]}}
        beta:
          description: Bias (positive) and tension, given like `alpha`. A joint is C2 at the default.
          default: [1, 0]
          oneOf:
            - {$ref: '#/components/schemas/Pair'}
            - {type: array, minItems: 1, items: {oneOf: [{$ref: '#/components/schemas/Pair'}, {type: 'null'}]}}
        shaping: {enum: [discrete, continuous], default: discrete, description: '`continuous` needs equal knot steps.'}
    JoinInspect:
      description: Measures the joints in and between curves.
      type: object
      additionalProperties: false
      required: [method, shape]
      properties:
        method: {const: inspect}
        units: {$ref: '#/components/schemas/Units'}
        shape: {$ref: '#/components/schemas/Shapes'}
    JoinEvaluate:
      description: Points, tangents and curvatures.
      type: object
      additionalProperties: false
      required: [method, shape]
      oneOf: [{required: [t], properties: {t: true}}, {required: [locate], properties: {locate: true}}]
      properties:
        method: {const: evaluate}
        units: {$ref: '#/components/schemas/Units'}
        shape: {$ref: '#/components/schemas/Shapes', description: Must give one curve.}
        t: {$ref: '#/components/schemas/Numbers', description: Segment i covers i to i + 1.}
        locate: {type: array, items: {$ref: '#/components/schemas/Point'}, description: In place of `t`. Each sample is the nearest to its point.}
        construction: {type: boolean, default: false, description: Adds the levels of the de Casteljau scheme.}
    JoinTransform:
      description: Takes exactly one of `reparameterize` and `collineation`.
      allOf: [{$ref: '#/components/schemas/CurveSampling'}]
      unevaluatedProperties: false
      required: [method, shape]
      oneOf: [{required: [reparameterize], properties: {reparameterize: true}}, {required: [collineation], properties: {collineation: true}}]
      properties:
        method: {const: transform}
        shape: {$ref: '#/components/schemas/Shapes', description: Must give one curve.}
        reparameterize: {oneOf: [{type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}, {enum: [standard, complement]}]}
        collineation:
          type: object
          additionalProperties: false
          required: [axis, from, to]
          oneOf: [{required: [center], properties: {center: true}}, {required: [direction], properties: {direction: true}}]
          properties:
            direction: {$ref: '#/components/schemas/Point', description: In place of `center`. The centre at infinity.}
            center: {$ref: '#/components/schemas/Point'}
            axis: {$ref: '#/components/schemas/Points', maxItems: 2}
            from: {$ref: '#/components/schemas/Point'}
            to: {$ref: '#/components/schemas/Point'}
    PatchPatch:
      description: One triangle by `corners`, many by `vertices`, or a whole sphere or ellipsoid.
      type: object
      additionalProperties: false
      required: [surface]
      not: {required: [corners, vertices], properties: {corners: {}, vertices: {}}, unevaluatedProperties: true}
      dependentRequired:
        {edges: [corners], locate: [corners], projection_center: [corners], vertices: [triangles], triangles: [vertices]}
      properties:
        method: {const: patch, default: patch}
        surface: {$ref: '#/components/schemas/Surface'}
        snap: {$ref: '#/components/schemas/Snap'}
        corners: {type: array, items: {$ref: '#/components/schemas/Point'}, minItems: 3, maxItems: 3}
        edges:
          description: From each corner to the next.
          type: array
          minItems: 3
          maxItems: 3
          items:
            oneOf:
              - {type: 'null', description: The section along the normal at the chord's middle.}
              - {type: object, additionalProperties: false, required: [through], properties: {through: {$ref: '#/components/schemas/Point'}}}
              - {$ref: '#/components/schemas/Shape', description: A conic or one Bézier segment on the surface.}
        projection_center: {$ref: '#/components/schemas/Point', description: "Without `edges` their planes pass through it. With 4 numbers it is homogeneous."}
        locate: {type: array, items: {$ref: '#/components/schemas/Point'}, description: With `corners`. Points whose parameters are wanted.}
        vertices: {$ref: '#/components/schemas/Points'}
        triangles: {$ref: '#/components/schemas/Triangles'}
        tolerance: {$ref: '#/components/schemas/Tolerance'}
        decimals: {$ref: '#/components/schemas/Decimals'}
        units: {$ref: '#/components/schemas/Units'}
        include: {type: array, items: {enum: [patches, mesh, nurbs]}, default: [patches, mesh]}
    PatchFace:
      description: The band of a surface between two planes square to its axis. The default with `heights`.
      type: object
      additionalProperties: false
      required: [surface]
      anyOf:
        - {required: [heights], properties: {heights: true}}
        - {required: [method], properties: {method: true, surface: {properties: {type: {enum: [sphere, ellipsoid]}}, additionalProperties: true}}}
      properties:
        method: {const: face}
        surface: {$ref: '#/components/schemas/Surface', description: Any type but `implicit` and `matrix`.}
        heights: {type: array, items: {type: number}, minItems: 2, maxItems: 2, description: "From the centre, apex or vertex. By default all of a sphere or ellipsoid."}
        start_deg: {type: number, default: 0}
        sweep_deg: {type: number, minimum: -360, maximum: 360, default: 360}
        caps: {type: boolean, default: false, description: Close a whole turn with flat ends.}
        tolerance: {$ref: '#/components/schemas/Tolerance'}
        decimals: {$ref: '#/components/schemas/Decimals'}
        units: {$ref: '#/components/schemas/Units'}
        include: {type: array, items: {enum: [patches, mesh, nurbs]}, default: [patches, mesh]}
    PatchChart:
      description: The stereographic map of a plane onto the quadric.
      type: object
      additionalProperties: false
      required: [method, surface, projection_center]
      properties:
        method: {const: chart}
        units: {$ref: '#/components/schemas/Units'}
        surface: {$ref: '#/components/schemas/Surface'}
        snap: {$ref: '#/components/schemas/Snap'}
        projection_center: &chart_center {$ref: '#/components/schemas/Point', description: On the surface. With 4 numbers it is homogeneous.}
        frame: &chart_frame {$ref: '#/components/schemas/Points', minItems: 3, maxItems: 3, description: Three homogeneous points that span the plane.}
        other: {type: object, additionalProperties: false, required: [projection_center], properties: {projection_center: *chart_center, frame: *chart_frame}}
    RotationBiarc:
      description: Circular arcs on the 3-sphere, with continuous angular velocity.
      allOf: [{$ref: '#/components/schemas/Motion'}]
      unevaluatedProperties: false
      properties: {method: {const: biarc, default: biarc}}
    RotationSpline:
      description: Continuous angular acceleration.
      allOf: [{$ref: '#/components/schemas/Motion'}]
      unevaluatedProperties: false
      required: [method]
      properties: {method: {const: spline}, timing: {const: keys}}
    RotationSquad:
      description: Spherical quadrangles, with continuous angular velocity.
      allOf: [{$ref: '#/components/schemas/Motion'}]
      unevaluatedProperties: false
      required: [method]
      properties: {method: {const: squad}, timing: {const: keys}}
    RotationSlerp:
      description: The shortest way from key to key.
      allOf: [{$ref: '#/components/schemas/Motion'}]
      unevaluatedProperties: false
      required: [method]
      properties: {method: {const: slerp}}

    # Parts of requests.
    CurveSampling:
      type: object
      properties:
        tolerance: {$ref: '#/components/schemas/Tolerance'}
        decimals: {$ref: '#/components/schemas/Decimals'}
        units: {$ref: '#/components/schemas/Units'}
        include:
          type: array
          items: {enum: [segments, polyline, weight_points, nurbs, length, area, box, distances, tangents]}
          default: [segments, polyline]
    Units: {enum: [mm, inch], default: mm}
    DrawingOptions:
      type: object
      properties:
        file_units: {enum: [mm, cm, m, inch, ft], description: Of a DXF. By default its own.}
        dpi: {type: number, exclusiveMinimum: 0, default: 96, description: Of an SVG.}
        frame: {enum: [page, file], default: page, description: '`file` neither scales nor flips.'}
        layers: {type: [array, string], items: {type: string}, description: Keeps only these.}
        colors: {type: [array, string], items: {type: string}, description: Keeps only these.}
        flat: {type: boolean, default: false, description: Drops z.}
    Motion:
      description: Takes at most one of `samples`, `rate`, `at`, and `tolerance_deg` with `tolerance`.
      type: object
      required: [keys]
      dependentRequired: {tolerance: [positions]}
      not:
        anyOf:
          - {required: [samples, rate], properties: {samples: true, rate: true}}
          - {required: [samples, at], properties: {samples: true, at: true}}
          - {required: [samples, tolerance_deg], properties: {samples: true, tolerance_deg: true}}
          - {required: [samples, tolerance], properties: {samples: true, tolerance: true}}
          - {required: [rate, at], properties: {rate: true, at: true}}
          - {required: [rate, tolerance_deg], properties: {rate: true, tolerance_deg: true}}
          - {required: [rate, tolerance], properties: {rate: true, tolerance: true}}
          - {required: [at, tolerance_deg], properties: {at: true, tolerance_deg: true}}
          - {required: [at, tolerance], properties: {at: true, tolerance: true}}
          - {properties: {sequence: false, keys: {contains: {type: object, required: [euler_deg], properties: {euler_deg: true}}}}}
          - {required: [include], properties: {sequence: false, include: {contains: {const: euler_deg}}}}
      properties:
        keys: {type: array, minItems: 1, items: {$ref: '#/components/schemas/Key'}}
        order: {$ref: '#/components/schemas/Order'}
        times: {$ref: '#/components/schemas/Numbers', description: One a key and rising. By default they count from 0.}
        positions: {type: array, items: {$ref: '#/components/schemas/Point'}, description: One a key. Those in the plane get a z of 0.}
        sequence: {enum: [xyz, xzy, yxz, yzx, zxy, zyx, xyx, xzx, yxy, yzy, zxz, zyz], description: Required with `euler_deg`.}
        axes: {enum: [body, world], default: body, description: Of Euler angles.}
        turns: {enum: [short, all], default: short, description: 'Between Euler keys, and keys about one axis.'}
        outside: {enum: [error, hold], default: error, description: For times in `at` beyond the keys.}
        tolerance: {$ref: '#/components/schemas/Positive', description: With `positions`. Lines between the samples stay this near to the motion.}
        timing: {enum: [keys, constant_speed], default: keys}
        closed: {$ref: '#/components/schemas/Closed', description: The last key must repeat the first one's rotation.}
        samples: {type: integer, minimum: 1, default: 100, description: From end to end; 1 needs a lone key.}
        rate: {$ref: '#/components/schemas/Positive', description: Samples in a unit of time.}
        at: {$ref: '#/components/schemas/Numbers', description: Times within those of the keys.}
        tolerance_deg: {$ref: '#/components/schemas/Positive', description: Slerp between the samples stays this near to the motion.}
        decimals: {$ref: '#/components/schemas/Decimals'}
        units: {$ref: '#/components/schemas/Units'}
        include:
          description: '`segments` is for `biarc` only.'
          type: array
          items: {enum: [quaternions, angular_velocity, matrices, segments, euler_deg, positions, velocities]}
          default: [quaternions]
    Key:
      description: A rotation. Four numbers are a quaternion, in `order`.
      oneOf:
        - {$ref: '#/components/schemas/Quaternion'}
        - type: object
          additionalProperties: false
          required: [w, x, y, z]
          properties: {w: {type: number}, x: {type: number}, y: {type: number}, z: {type: number}}
        - type: object
          additionalProperties: false
          required: [axis, angle_deg]
          properties: {axis: {$ref: '#/components/schemas/Point'}, angle_deg: {type: number}}
        - {type: object, additionalProperties: false, required: [euler_deg], properties: {euler_deg: {type: array, items: {type: number}, minItems: 3, maxItems: 3}}}
        - type: object
          additionalProperties: false
          minProperties: 1
          properties: {yaw_deg: {$ref: '#/components/schemas/Angle'}, pitch_deg: {$ref: '#/components/schemas/Angle'}, roll_deg: {$ref: '#/components/schemas/Angle'}}
        - {type: object, additionalProperties: false, required: [matrix], properties: {matrix: {type: array, items: {type: array, items: {type: number}, minItems: 3, maxItems: 3}, minItems: 3, maxItems: 3}}}
    Order: {enum: [xyzw, wxyz], default: xyzw}
    Tolerance:
      description: Largest distance allowed, both ways. By default 1/1000 of the bounding box's diagonal.
      type: number
      exclusiveMinimum: 0
    Decimals: {type: integer, minimum: 0, maximum: 15, description: Rounds samples within the tolerance.}
    Reverse: {type: boolean, default: false, description: Runs the curves backwards.}
    Closed: {type: boolean, default: false}
    Positive: {type: number, exclusiveMinimum: 0}
    Angle: {type: number, default: 0}
    Sweep: {type: number, minimum: -360, maximum: 360, not: {const: 0}, default: 360}
    Numbers: {type: array, items: {type: number}}
    Weights: {$ref: '#/components/schemas/Numbers', description: One a point. By default all 1.}
    Pair: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
    Sizes: {type: array, items: {$ref: '#/components/schemas/Positive'}, minItems: 2, maxItems: 2}
    Quaternion: {type: array, items: {type: number}, minItems: 4, maxItems: 4}
    Rows: {type: array, items: {$ref: '#/components/schemas/Numbers'}}
    Triangles:
      type: array
      items: {type: array, items: {type: integer, minimum: 0}, minItems: 3, maxItems: 3}
    Coordinates: {type: array, items: {type: number}, minItems: 2, maxItems: 8}
    Point:
      oneOf:
        - {$ref: '#/components/schemas/Coordinates'}
        - type: object
          additionalProperties: false
          required: [x, y]
          properties: {x: {type: number}, y: {type: number}, z: {type: number}}
    Origin: {$ref: '#/components/schemas/Point', description: By default the origin.}
    Axis: {$ref: '#/components/schemas/Point', description: By default along z.}
    Points: {type: array, items: {$ref: '#/components/schemas/Point'}, minItems: 2}

    # Shapes.
    Shapes: {oneOf: [{$ref: '#/components/schemas/Shape'}, {type: array, items: {$ref: '#/components/schemas/Shape'}}]}
    Shape:
      oneOf:
        - title: circle
          type: object
          additionalProperties: false
          required: [type, radius]
          properties:
            type: {const: circle}
            reverse: {$ref: '#/components/schemas/Reverse'}
            radius: {$ref: '#/components/schemas/Positive'}
            center: {$ref: '#/components/schemas/Origin'}
            start_deg: {$ref: '#/components/schemas/Angle'}
            sweep_deg: {$ref: '#/components/schemas/Sweep'}
        - title: ellipse
          type: object
          additionalProperties: false
          required: [type]
          properties:
            type: {const: ellipse}
            reverse: {$ref: '#/components/schemas/Reverse'}
            radii: {$ref: '#/components/schemas/Sizes'}
            rotation_deg: {$ref: '#/components/schemas/Angle'}
            axes: {$ref: '#/components/schemas/Points', minItems: 2, maxItems: 2, description: "Two conjugate semi-diameters in place of `radii` and `rotation_deg`."}
            center: {$ref: '#/components/schemas/Origin'}
            start_deg: {$ref: '#/components/schemas/Angle'}
            sweep_deg: {$ref: '#/components/schemas/Sweep'}
          oneOf: [{required: [radii], properties: {radii: true}}, {required: [axes], properties: {axes: true}}]
          dependentSchemas: {axes: {properties: {rotation_deg: false}}}
          description: Takes `radii` or `axes`.
        - title: parabola
          type: object
          additionalProperties: false
          required: [type, focal_length, range]
          properties:
            type: {const: parabola}
            reverse: {$ref: '#/components/schemas/Reverse'}
            focal_length: {$ref: '#/components/schemas/Positive'}
            range: {$ref: '#/components/schemas/Pair'}
            vertex: {$ref: '#/components/schemas/Origin'}
            rotation_deg: {$ref: '#/components/schemas/Angle'}
        - title: hyperbola
          type: object
          additionalProperties: false
          required: [type, radii, range]
          properties:
            type: {const: hyperbola}
            reverse: {$ref: '#/components/schemas/Reverse'}
            radii: {$ref: '#/components/schemas/Sizes'}
            range: {$ref: '#/components/schemas/Pair'}
            center: {$ref: '#/components/schemas/Origin'}
            rotation_deg: {$ref: '#/components/schemas/Angle'}
        - title: implicit
          type: object
          additionalProperties: false
          required: [type, coefficients]
          dependentRequired: &both_ends {from: [to], to: [from], clockwise: [from]}
          dependentSchemas: &box_or_ends {box: {properties: {from: false}}}
          properties:
            type: {const: implicit}
            reverse: {$ref: '#/components/schemas/Reverse'}
            coefficients: {$ref: '#/components/schemas/Numbers', minItems: 6, maxItems: 6, description: "Six: of x², xy, y², x, y and 1."}
            box: {$ref: '#/components/schemas/Points', minItems: 2, maxItems: 2, description: The lower and upper corner. An ellipse needs none.}
            from: &arc_end {$ref: '#/components/schemas/Point', description: With its other end and in place of `box`. An end of the arc.}
            to: *arc_end
            clockwise: &clockwise {type: boolean, default: false, description: For an arc of an ellipse.}
        - title: conic
          type: object
          additionalProperties: false
          required: [type, points]
          dependentRequired: *both_ends
          dependentSchemas: *box_or_ends
          properties:
            type: {const: conic}
            reverse: {$ref: '#/components/schemas/Reverse'}
            points: {$ref: '#/components/schemas/Points', minItems: 5, maxItems: 5, description: Five points of the plane.}
            box: {$ref: '#/components/schemas/Points', maxItems: 2, description: The lower and upper corner. An ellipse needs none.}
            from: *arc_end
            to: *arc_end
            clockwise: *clockwise
        - title: arc
          type: object
          additionalProperties: false
          required: [type, points]
          properties:
            type: {const: arc}
            reverse: {$ref: '#/components/schemas/Reverse'}
            points: {$ref: '#/components/schemas/Points', minItems: 3, maxItems: 3, description: "Three: the start, one on the way, and the end."}
        - title: bezier
          type: object
          additionalProperties: false
          required: [type]
          properties:
            type: {const: bezier}
            reverse: {$ref: '#/components/schemas/Reverse'}
            points: {$ref: '#/components/schemas/Points', description: 2 to 65.}
            weights: {$ref: '#/components/schemas/Weights'}
            homogeneous: {$ref: '#/components/schemas/Rows', description: "In place of `points` and `weights`: rows of wx, wy, …, w."}
          oneOf: [{required: [points], properties: {points: true}}, {required: [homogeneous], properties: {homogeneous: true}}]
          dependentSchemas: {homogeneous: {properties: {weights: false}}}
          description: Takes `points` or `homogeneous`.
        - {$ref: '#/components/schemas/Nurbs'}
        - title: svg
          type: object
          allOf: [{$ref: '#/components/schemas/DrawingOptions'}]
          unevaluatedProperties: false
          required: [type]
          description: Takes `d`, or `document` with its options.
          oneOf: [{required: [d], properties: {d: true}}, {required: [document], properties: {document: true}}]
          dependentSchemas: {d: {properties: {dpi: false, frame: false, layers: false, colors: false, flat: false}}}
          properties:
            type: {const: svg}
            reverse: {$ref: '#/components/schemas/Reverse'}
            file_units: false
            d: {type: string, description: SVG path data.}
            document: {type: string, description: A whole SVG file.}
        - title: dxf
          type: object
          allOf: [{$ref: '#/components/schemas/DrawingOptions'}]
          unevaluatedProperties: false
          required: [type, document]
          properties:
            type: {const: dxf}
            reverse: {$ref: '#/components/schemas/Reverse'}
            dpi: false
            document: {type: string, description: A whole DXF file.}
        - title: polyline
          type: object
          additionalProperties: false
          required: [type, points]
          properties:
            type: {const: polyline}
            reverse: {$ref: '#/components/schemas/Reverse'}
            bulges: {$ref: '#/components/schemas/Numbers', description: One a point. The tangent of a quarter of the next edge's sweep.}
            points: {$ref: '#/components/schemas/Points'}
            closed: {$ref: '#/components/schemas/Closed'}
        - {$ref: '#/components/schemas/CurveShape'}
    CurveShape:
      title: curve
      description: A curve of an answer. It is read from its `segments` or, lacking those, its `nurbs` or `polyline`.
      type: object
      allOf: [{$ref: '#/components/schemas/CurveParts'}]
      unevaluatedProperties: false
      required: [type]
      anyOf: [{required: [segments], properties: {segments: true}}, {required: [nurbs], properties: {nurbs: true}}, {required: [polyline], properties: {polyline: true}}]
      properties:
        type: {const: curve}
        reverse: {$ref: '#/components/schemas/Reverse'}
        segments: {type: array, items: {$ref: '#/components/schemas/Segment'}, minItems: 1}
        nurbs:
          type: object
          additionalProperties: false
          required: [degree, points]
          properties: {type: {const: nurbs}, degree: &degree {type: integer, minimum: 1, maximum: 64}, points: {$ref: '#/components/schemas/Points'}, weights: {$ref: '#/components/schemas/Weights'}, knots: {$ref: '#/components/schemas/Numbers'}}
        polyline: {$ref: '#/components/schemas/Points'}
    Nurbs:
      title: nurbs
      type: object
      additionalProperties: false
      required: [type, degree, points]
      properties:
        type: {const: nurbs}
        reverse: {$ref: '#/components/schemas/Reverse'}
        degree: *degree
        points: {$ref: '#/components/schemas/Points'}
        weights: {$ref: '#/components/schemas/Weights'}
        knots: {$ref: '#/components/schemas/Numbers', description: "points + degree + 1, or two fewer. By default clamped and uniform."}
    Snap: {type: number, minimum: 0, description: How far a point may be from the surface and still be moved onto it.}
    Surface:
      oneOf:
        - title: sphere
          type: object
          additionalProperties: false
          required: [type]
          properties:
            type: {const: sphere}
            radius: {type: number, exclusiveMinimum: 0, default: 1}
            center: {$ref: '#/components/schemas/Origin'}
        - title: ellipsoid
          type: object
          additionalProperties: false
          required: [type]
          oneOf: [{required: [radii], properties: {radii: true}}, {required: [axes], properties: {axes: true}}]
          properties:
            type: {const: ellipsoid}
            axes: {$ref: '#/components/schemas/Points', minItems: 3, maxItems: 3, description: Three semi-axes that are square to one another.}
            radii: {$ref: '#/components/schemas/Point', items: {$ref: '#/components/schemas/Positive'}}
            center: {$ref: '#/components/schemas/Origin'}
        - title: cylinder
          type: object
          additionalProperties: false
          required: [type, radius]
          properties:
            type: {const: cylinder}
            radius: {$ref: '#/components/schemas/Positive'}
            center: {$ref: '#/components/schemas/Origin'}
            axis: {$ref: '#/components/schemas/Axis'}
        - title: cone
          type: object
          additionalProperties: false
          required: [type, half_angle_deg]
          properties:
            type: {const: cone}
            half_angle_deg: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 90}
            apex: {$ref: '#/components/schemas/Origin'}
            axis: {$ref: '#/components/schemas/Axis'}
        - title: paraboloid
          type: object
          additionalProperties: false
          required: [type, focal_length]
          properties:
            type: {const: paraboloid}
            focal_length: {$ref: '#/components/schemas/Positive'}
            vertex: {$ref: '#/components/schemas/Origin'}
            axis: {$ref: '#/components/schemas/Axis'}
        - title: hyperboloid
          type: object
          additionalProperties: false
          required: [type, radii]
          properties:
            type: {const: hyperboloid}
            radii: {$ref: '#/components/schemas/Sizes', description: "a and c of r²/a² − h²/c² = 1, or −1 for two sheets."}
            sheets: {enum: [1, 2], default: 1}
            center: {$ref: '#/components/schemas/Origin'}
            axis: {$ref: '#/components/schemas/Axis'}
        - title: implicit
          type: object
          additionalProperties: false
          required: [type, coefficients]
          properties:
            type: {const: implicit}
            coefficients: {$ref: '#/components/schemas/Numbers', minItems: 10, maxItems: 10, description: "Ten: of x², y², z², xy, xz, yz, x, y, z and 1."}
        - title: matrix
          type: object
          additionalProperties: false
          required: [type, rows]
          properties:
            type: {const: matrix}
            rows: {$ref: '#/components/schemas/Rows', description: "Symmetric, 4 by 4."}

    # Answers.
    JoinAnswer: {anyOf: [{$ref: '#/components/schemas/CurvesAnswer'}, {$ref: '#/components/schemas/SurfaceAnswer'}, {$ref: '#/components/schemas/ReportAnswer'}]}
    PatchAnswer: {anyOf: [{$ref: '#/components/schemas/SurfaceAnswer'}, {$ref: '#/components/schemas/ChartAnswer'}]}
    CurvesAnswer:
      type: object
      required: [curves, max_error]
      properties:
        curves: {type: array, items: {$ref: '#/components/schemas/Curve'}}
        joints: {type: array, items: {$ref: '#/components/schemas/Joint'}, description: From /join.}
        open_ends: {$ref: '#/components/schemas/Rows', description: From `chain`.}
        cut_length: {type: number, description: Of a toolpath's curves.}
        travel_length: {type: number, description: 'Between them, from the origin.'}
        seconds: {type: number, description: Of a machine's moves that have a feed.}
        max_error: {$ref: '#/components/schemas/MaxError'}
        warnings: {$ref: '#/components/schemas/Warnings'}
    Curve:
      description: Also a shape.
      type: object
      allOf: [{$ref: '#/components/schemas/CurveParts'}]
      properties:
        reverse: {$ref: '#/components/schemas/Reverse'}
        nurbs: {$ref: '#/components/schemas/Nurbs'}
        polyline: {$ref: '#/components/schemas/Rows'}
    CurveParts:
      type: object
      required: [type]
      properties:
        type: {const: curve}
        layer: {type: string}
        id: {type: string, description: The SVG element's id or the DXF entity's handle.}
        color: {type: string, description: '`#rrggbb`'}
        closed: {$ref: '#/components/schemas/Closed'}
        segments: {type: array, items: {$ref: '#/components/schemas/Segment'}}
        distances: {$ref: '#/components/schemas/Numbers', description: The arc length at each vertex.}
        tangents: {$ref: '#/components/schemas/Rows', description: The unit tangent at each vertex.}
        arcs: {type: array, items: {$ref: '#/components/schemas/Arc'}, description: From /biarc.}
        nesting: {type: integer, description: In a toolpath. The closed curves round it; even for an outline.}
        conic: {$ref: '#/components/schemas/Conic'}
        length: {type: number}
        area: {type: number, description: Of a closed plane curve. Positive counter-clockwise.}
        box: {$ref: '#/components/schemas/Rows', description: The lower and upper corner.}
    Segment:
      description: A rational Bézier curve. In an answer it always has weights, all positive.
      type: object
      additionalProperties: false
      required: [points]
      properties:
        points: {$ref: '#/components/schemas/Points'}
        weights: {$ref: '#/components/schemas/Weights'}
        weight_points:
          description: Farin's points on each edge. An exterior one at infinity comes as a direction.
          type: array
          items:
            type: object
            required: [interior]
            properties:
              interior: {$ref: '#/components/schemas/Coordinates'}
              exterior: {$ref: '#/components/schemas/Coordinates'}
              exterior_direction: {$ref: '#/components/schemas/Coordinates'}
    Arc:
      description: A line has only `start` and `end`.
      type: object
      required: [type, start, end]
      properties:
        type: {enum: [arc, line]}
        start: {$ref: '#/components/schemas/Coordinates'}
        mid: {$ref: '#/components/schemas/Coordinates'}
        end: {$ref: '#/components/schemas/Coordinates'}
        center: {$ref: '#/components/schemas/Coordinates'}
        radius: {type: number}
        sweep_deg: {type: number, description: Signed in the plane; else positive.}
    Conic:
      description: From /conic/render, where the whole curve is one conic.
      type: object
      required: [kind]
      properties:
        kind: {enum: [circle, ellipse, parabola, hyperbola, line]}
        center: {$ref: '#/components/schemas/Coordinates'}
        radii: {$ref: '#/components/schemas/Pair'}
        vertex: {$ref: '#/components/schemas/Coordinates'}
        focal_length: {type: number}
        rotation_deg: {type: number}
        foci: {$ref: '#/components/schemas/Rows'}
        eccentricity: {type: number}
        coefficients: {$ref: '#/components/schemas/Numbers', description: "In the plane: of x², xy, y², x, y and 1."}
    Joint:
      type: object
      required: [point, continuity, gap, angle_deg, curvature]
      properties:
        point: {$ref: '#/components/schemas/Coordinates'}
        continuity: {enum: [none, G0, G1, G2, G3]}
        gap: {type: number}
        angle_deg: {type: number}
        curvature: {$ref: '#/components/schemas/Pair', description: "Before and after. In the plane, left turns are positive."}
    SurfaceAnswer:
      type: object
      required: [max_error]
      properties:
        parameters: {$ref: '#/components/schemas/Rows', description: "With `locate`: u, v, w for each point."}
        parameter_patches: {type: array, items: {type: integer}, description: With several patches. The one that each point is on.}
        patches: {type: array, items: {$ref: '#/components/schemas/Patch'}}
        nurbs:
          type: array
          description: Each patch as a tensor NURBS surface.
          items:
            type: object
            required: [degree, counts, points, weights, knots]
            properties:
              degree: {type: array, items: {type: integer}}
              counts: {type: array, items: {type: integer}, description: Rows and columns.}
              points: {$ref: '#/components/schemas/Rows', description: Row by row.}
              weights: {$ref: '#/components/schemas/Numbers'}
              knots: {$ref: '#/components/schemas/Rows', description: "From row to row, then along a row."}
        mesh:
          type: object
          required: [vertices, normals, triangles]
          properties:
            vertices: {$ref: '#/components/schemas/Rows'}
            normals: {$ref: '#/components/schemas/Rows'}
            triangles: {$ref: '#/components/schemas/Triangles', description: Counter-clockwise from the normals' side.}
        max_error: {$ref: '#/components/schemas/MaxError'}
        warnings: {$ref: '#/components/schemas/Warnings'}
    ChartAnswer:
      type: object
      required: [forward, inverse]
      properties:
        forward: {$ref: '#/components/schemas/Rows', description: "x, y, z, w over r², s², t², rs, rt, st."}
        inverse: {$ref: '#/components/schemas/Rows', description: "r, s, t over x, y, z, w."}
        transition:
          type: object
          required: [degree, rows]
          properties: {degree: {enum: [1, 2]}, rows: {$ref: '#/components/schemas/Rows'}}
        warnings: {$ref: '#/components/schemas/Warnings'}
    ReportAnswer:
      type: object
      properties:
        joints: {type: array, items: {$ref: '#/components/schemas/Joint'}}
        samples:
          type: array
          items:
            type: object
            required: [point, tangent, curvature]
            properties:
              point: {$ref: '#/components/schemas/Coordinates'}
              tangent: {$ref: '#/components/schemas/Coordinates'}
              curvature: {type: number}
              t: {type: number, description: With `locate`.}
              distance: {type: number, description: With `locate`.}
              levels:
                type: array
                items:
                  type: object
                  required: [points, weights, brianchon]
                  properties:
                    points: {$ref: '#/components/schemas/Rows'}
                    weights: {$ref: '#/components/schemas/Numbers'}
                    brianchon: {$ref: '#/components/schemas/Rows'}
        warnings: {$ref: '#/components/schemas/Warnings'}
    Patch:
      type: object
      required: [type, degree, points, weights]
      properties:
        type: {enum: [triangle, tensor]}
        degree: {oneOf: [{type: integer}, {$ref: '#/components/schemas/Pair'}], description: A pair for a tensor patch.}
        points: {$ref: '#/components/schemas/Rows', description: "Those of uⁱvʲwᵏ, with i falling and then j; of a tensor patch, row by row."}
        weights: {$ref: '#/components/schemas/Numbers'}
    TrackAnswer:
      type: object
      required: [order, times]
      properties:
        order: {$ref: '#/components/schemas/Order'}
        times: {$ref: '#/components/schemas/Numbers'}
        quaternions: {type: array, items: {$ref: '#/components/schemas/Quaternion'}}
        angular_velocity: {$ref: '#/components/schemas/Rows', description: "Radians in a unit of time, in the world frame."}
        matrices: {type: array, items: {$ref: '#/components/schemas/Rows'}}
        segments: {type: array, items: {$ref: '#/components/schemas/Segment'}}
        euler_deg: {$ref: '#/components/schemas/Rows'}
        positions: {$ref: '#/components/schemas/Rows'}
        velocities: {$ref: '#/components/schemas/Rows'}
        max_error_deg: {type: number, description: With `tolerance_deg`.}
        max_error: {type: number, description: With `tolerance`.}
        warnings: {$ref: '#/components/schemas/Warnings'}
    MaxError: {type: number, minimum: 0, description: A bound on the error of the samples returned.}
    Warnings:
      type: array
      items:
        type: object
        required: [code, pointer, detail]
        properties:
          code:
            enum: [snapped, duplicate_point, point_inserted, joint_changed, long_span, less_smooth,
                   not_periodic, split, empty, normalized, half_turn, duplicate_curve, near_miss,
                   radius_reduced, overshoot, far_end, not_closed, too_narrow, tabs_reduced,
                   unused_setting, cuts_through, background, skipped, no_units, bad_path,
                   bad_attribute, transparent, recursive, ignored_column, short_way, wide_swing,
                   more_warnings]
          pointer: {type: string, description: JSON Pointer to the field that it is about.}
          detail: {type: string, description: What was repaired or left out or is in doubt.}
          line: {type: integer, description: In a file.}
          id: {type: string, description: Of the element or entity.}
          count: {type: integer, description: With `skipped`.}
          offset: {type: integer, description: With `bad_path`.}
    Problem:
      description: RFC 9457.
      type: object
      required: [type, title, status, code, detail]
      properties:
        type: {type: string, description: '`urn:conica:problem:` and the code.'}
        title: {type: string}
        status: {type: integer}
        code:
          description: >-
            The status is 400 for `malformed_json` and `malformed_file`, 401 for `unauthorized`, 404 for `not_found`, 405 for
            `method_not_allowed`, 406 for `format_not_available`, 413 for `body_too_large`, 415 for `unsupported_file`, 503 for
            `overloaded`, and 422 for the rest.
          enum: [malformed_json, malformed_file, unauthorized, not_found, method_not_allowed, format_not_available,
                 body_too_large, unsupported_file, missing_field, unknown_field, invalid_value, degenerate, has_pole,
                 off_surface, no_solution, too_many_points, tolerance_too_small, overloaded]
        detail: {type: string, description: The fault and its cure.}
        pointer: {type: string, description: JSON Pointer to the field at fault.}
        line: {type: integer, description: In the body or the file.}
        id: {type: string, description: Of the element or entity at fault.}
        column: {type: integer, description: With `malformed_json`.}
        offset: {type: integer, description: Of the fault in SVG path data.}
        poles: {enum: [1, 2], description: With `has_pole` from `g3_conic`.}
