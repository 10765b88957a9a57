# Reads the scores, then the bounds, and fails unless each bound meets a figure and holds.
/^#/ || !NF { next }
$1 == "==" { file = $NF; next }

FNR == NR {
  for (i = NF - 1; $i ~ /^(found|accepted|wrong|invented|located|astray|median_m|p90_m)$/ && i > 1; i -= 2) figure[$i] = $(i + 1)
  group = $1
  for (j = 2; j < i + 2; j++) group = group " " $j
  for (measure in figure) score[file, group, measure] = figure[measure]
  split("", figure)
  next
}

{
  split($0, sides, ": *")
  for (n = split(sides[2], wanted, ", *"); n > 0; n--) {
    split(wanted[n], bound, " ")
    met = 0
    for (key in score) {
      split(key, part, SUBSEP)
      if (part[1] != file || part[3] != bound[1] || (sides[1] != "*" && sides[1] != part[2])) continue
      met++
      if (bound[2] == ">=" ? score[key] + 0 < bound[3] + 0 : score[key] + 0 > bound[3] + 0) {
        print file ", " part[2] ": " bound[1] " is " score[key] ", and must be " bound[2] " " bound[3]
        failed = 1
      }
    }
    if (!met) {
      print file ", " sides[1] ": there is no figure " bound[1]
      failed = 1
    }
  }
}

END { exit failed }
