-- Tells a node what it has missed of one scope and, given a token, tries to take the lease for a turn.
-- Answers {lease granted (0 or 1), version, stamp, snapshot or false, the snapshot's version and size, change list...}.
local key = KEYS[1]
local have, haveStamp, wantsWhole = tonumber(ARGV[1]), ARGV[2], ARGV[3] == '1'
local idle, follow, token, leaseTime = tonumber(ARGV[4]), tonumber(ARGV[5]), ARGV[6], tonumber(ARGV[7])
local RESERVATION = 250

local format, version, stamp, base, size, first, lease, leaseUntil, waiting, waitingUntil, followedUntil = unpack(
  redis.call('HMGET', key, 'format', 'version', 'stamp', 'base', 'size', 'first',
    'lease', 'leaseUntil', 'waiting', 'waitingUntil', 'followedUntil'))
if format and format ~= '1' then
  return redis.error_reply('FORMAT the state is stored in format ' .. format .. ', but this release reads format 1')
end
version, stamp, base = tonumber(version) or 0, stamp or '', tonumber(base) or 0

local function now()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end

-- A full Redis must still serve reads, and turns that change nothing. It lets a script write once that has tried to delete.
local function note(...)
  if type(redis.pcall('HSET', key, ...)) == 'table' then
    redis.call('HDEL', key, '')
    redis.call('HSET', key, ...)
  end
end

local granted = 0
if token ~= '' then
  local time, node = now(), string.match(token, '^[^:]+')
  -- A node runs one turn of a scope at a time, so a lease of its own is one that it has given up.
  local held = lease and lease ~= '' and tonumber(leaseUntil) > time and string.match(lease, '^[^:]+') ~= node
  -- The first node to wait goes next, or a busy node would take the lease back for ever.
  local reserved = waiting and waiting ~= '' and waiting ~= node and tonumber(waitingUntil) > time
  if not held and not reserved then
    granted = 1
    note('lease', token, 'leaseUntil', time + leaseTime, 'waiting', '')
    if version == 0 then
      redis.call('PEXPIRE', key, leaseTime)
    end
  elseif not reserved then
    note('waiting', node, 'waitingUntil', time + RESERVATION)
  end
end

local answer = { granted, version, stamp, false, base, tonumber(size) or 0 }
if version == 0 then
  return answer
end
if idle > 0 then
  redis.call('PEXPIRE', key, idle)
end
if follow > 0 then
  -- Renewed only now and then, so that most reads of the application scope write nothing.
  local time = now()
  if (tonumber(followedUntil) or 0) < time + follow * 2 / 3 then
    note('followedUntil', time + follow)
  end
end
if stamp == haveStamp then
  return answer
end

-- A change list starts with the stamp of the commit before it, which proves that it continues the node's copy.
local following = not wantsWhole and have > 0 and have + 1 >= (tonumber(first) or 0) and redis.call('HGET', key, have + 1)
if not (following and string.sub(following, 1, #haveStamp + 1) == haveStamp .. ' ') then
  have = base
  answer[4] = redis.call('HGET', key, 'snapshot')
end
for number = have + 1, version do
  answer[#answer + 1] = redis.call('HGET', key, number)
end
return answer
