-- Posts as each visitor in turn. The argument is a file with one visitor's cookie a line.
local requests, next_one = {}, 0

function init(args)
  for cookie in io.lines(args[1]) do
    requests[#requests + 1] = wrk.format("POST", nil, { Cookie = cookie, ["Content-Type"] = "application/json" }, "{}")
  end
end

function request()
  next_one = next_one % #requests + 1
  return requests[next_one]
end
