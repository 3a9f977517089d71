-- The start of every script. Times are milliseconds on Redis's clock, so the nodes' own clocks need not agree.
--
--   rulec:1:state       a hash of the counters and times below
--   rulec:1:due:SHARD   the shard's waiting traces, each scored with the time at which it is due
--   rulec:1:trace:ID    a hash with a field for each span, and 'size' and 'lost'. A judged trace expires
local STATE, DUE, TRACE = 'rulec:1:state', 'rulec:1:due:', 'rulec:1:trace:'
local LONGEST_SILENCE, LONGEST_BACKOFF, LONGEST_HOLD, RETRY_AFTER = 2000, 30000, 60000, 1000

local taken = 0
local function argument()
  taken = taken + 1
  return ARGV[taken]
end
local function number() return tonumber(argument()) end

local function get(field) return tonumber(redis.call('HGET', STATE, field)) or 0 end
local function raise(field, value)
  if value > get(field) then redis.call('HSET', STATE, field, value) end
end

local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)
local wait = number()
local seen_calls = number()
local outage = number()
local hold = number()

-- A count that has gone back shows that Redis has lost data, and with it maybe the start of any trace to come.
if get('calls') < seen_calls then
  raise('calls', seen_calls)
  raise('lost', now + wait + LONGEST_BACKOFF)
end
local calls = redis.call('HINCRBY', STATE, 'calls', 1)

-- While spans could not be stored, their senders backed off. They get as long again, and then the usual wait.
local silence = get('alive') > 0 and now - get('alive') or 0
if silence > LONGEST_SILENCE then outage = math.max(outage, silence) end
if outage > 0 then raise('paused', now + wait + RETRY_AFTER + math.min(outage, LONGEST_BACKOFF)) end
if hold > 0 then raise('held', now + hold) end
raise('alive', now)

-- The traces that were due by this time may be judged. Only judging makes room, so a full store is not held.
local function cutoff()
  if now < get('paused') then return -1 end
  if now < get('held') and now >= get('full') then return now - LONGEST_HOLD end
  return now
end

