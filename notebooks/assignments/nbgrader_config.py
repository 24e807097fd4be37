"""nbgrader's settings for the five assignments. Run its commands in this folder."""

import os
from pathlib import Path

c = get_config()  # noqa: F821 (nbgrader provides it)
c.CourseDirectory.course_id = "penguins"
c.CourseDirectory.root = str(Path(__file__).resolve().parent)
c.Execute.timeout = 300

# A folder that the teacher and all students can write to. Only release and collect need it.
if exchange := os.environ.get("PENGUINLIB_EXCHANGE"):
    c.Exchange.root = exchange
