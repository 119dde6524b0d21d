<?xml version="1.0"?>
<motion>
  <phase name="Lift" next="Bend">
    <effectors>
      <lae2 end="60"/>
      <lae4 end="0"/>
    </effectors>
    <duration>500</duration>
  </phase>
  <phase name="Bend" next="Lift">
    <effectors>
      <left_elbow_yaw>-45</left_elbow_yaw>
    </effectors>
    <duration>250</duration>
    <finalize>Lower</finalize>
  </phase>
  <phase name="Lower">
    <effectors>
      <lae2 end="-75"/>
      <lae4 end="0"/>
    </effectors>
    <duration>750</duration>
  </phase>
</motion>
