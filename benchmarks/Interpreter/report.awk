# Turns the benchmark's counts, a name and a number on each line, into the figures of docs/speed.md.

function ratio(name, count) {
  if (count && cost["mahony"]) printf "%s/mahony %.3f\n", name, count / cost["mahony"]
}

function check_simulator(charges, loop) {
  if (!cost[loop] || (0.95 < cost[charges] / cost[loop] && cost[charges] / cost[loop] < 1.05)) return
  print "the simulator charges over 5 % more or less than the " loop " costs: update src/Simulator/LoopWork.cs" > "/dev/stderr"
  failed = 1
}

function worst_from(first,    i, most) {
  for (i = first; i <= steps; i++) if (step[i] > most) most = step[i]
  return most
}

$1 == "setup" { next }

# A robot's steps come with the tape, then as the tape alone, and last comes the cost of playing nothing.
$1 ~ /^step-and-tape-/ { step[++steps] = $2; next }
$1 ~ /^step-tape-/ { step[++played] -= $2; next }
$1 ~ /^step-empty-/ {
  printf "robot-worst-step-%s %d\n", substr($1, length("step-empty-") + 1), worst_from(1) + $2
  if (worst_from(1) + $2 > worst) worst = worst_from(1) + $2
  if (worst_from(300) + $2 > worst_standing) worst_standing = worst_from(300) + $2
  steps = played = 0
  next
}

$1 == "update-and-nothing" { update = $2; next }
$1 ~ /^update-and-/ { print "read-" substr($1, length("update-and-") + 1), $2 - update; next }

{ cost[$1] = $2 }
$1 !~ /-tape$/ { print }
$1 ~ /-tape$/ && $1 !~ /-and-tape$/ {
  loop = substr($1, 1, length($1) - length("-tape"))
  cost[loop] = cost[loop "-and-tape"] - $2
  printf "%s-per-second %d\n", loop, cost[loop]
}

END {
  if (worst) printf "robot-worst-step %d\nrobot-worst-step-after-3-seconds %d\n", worst, worst_standing
  vehicle = cost["multirotor"] > cost["wheeled"] ? cost["multirotor"] : cost["wheeled"]
  ratio("estimator", cost["estimator"])
  ratio("vehicle", vehicle > cost["wing"] ? vehicle : cost["wing"])
  ratio("single", cost["single"])
  ratio("single-vectors", cost["single-vectors"])
  ratio("pipeline", cost["loop"] / 200)
  check_simulator("simulator-charges", "loop")
  check_simulator("simulator-charges-robot", "robot")
  exit failed
}
