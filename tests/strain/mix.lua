-- For wrk: sends in turn the requests in a file, where a NUL ends each.
local requests, sent = {}, 0

function init(arguments)
    for text in io.open(arguments[1], "rb"):read("*a"):gmatch("(%Z+)%z") do
        requests[#requests + 1] = text
    end
end

function request()
    sent = sent + 1
    return requests[sent % #requests + 1]
end
