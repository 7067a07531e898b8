"""The figures that planners take from maps and series: statistics, typical years, system sizes."""
