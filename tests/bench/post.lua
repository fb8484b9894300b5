-- Has wrk post the file that BODY names, and end with its figures as a line of JSON.
wrk.method = "POST"
wrk.body = io.open(os.getenv("BODY")):read("*a")
wrk.headers["Content-Type"] = "application/json"

function done(summary, latency)
  local e = summary.errors
  print(string.format('{"rate": %f, "p99": %f, "errors": %d}',
    summary.requests / summary.duration * 1e6, latency:percentile(99) * 1e3,
    e.connect + e.read + e.write + e.status + e.timeout))
end
