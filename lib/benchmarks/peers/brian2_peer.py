"""The n = 100 teacher-student task in Brian2's C++ standalone mode, as a speed peer.

The coefficients are held constant, which flatters Brian2. Prints ns per step.
"""

import sys
import tempfile

import brian2 as b

seconds = float(sys.argv[1]) if len(sys.argv) > 1 else 500
folder = tempfile.TemporaryDirectory()
b.set_device("cpp_standalone", directory=folder.name)
b.defaultclock.dt = 0.5 * b.ms
inputs = b.NeuronGroup(
    100,
    "dm/dt = -m/(10*ms) : 1\nds/dt = -s/(3*ms) : 1\nx = (m - s)/0.007 : 1\nr : 1 (constant)",
    threshold="rand() < r*0.0005", reset="m += 1; s += 1", method="exact",
)
inputs.r = "10 + 40*int(i >= 50)"
cell = b.NeuronGroup(1, "v : 1\nu : 1\ntotal : 1\na : 1\np : 1")
cell.run_regularly(
    "p = 1/(1 + exp(-0.3*(v - 10)))\n"
    "a = 2e-3*2.3*0.3*(1 - p)*(int(rand() < 0.05/(1 + exp(-0.3*(u - 10)))) - 0.05*p)",
    when="after_groups",
)
synapses = b.Synapses(
    inputs, cell,
    "w : 1\ntarget : 1\nv_post = w*x_pre : 1 (summed)\n"
    "u_post = target*x_pre : 1 (summed)\ntotal_post = x_pre : 1 (summed)",
)
synapses.connect()
synapses.w = synapses.target = "(2*rand() - 1)/100"
synapses.run_regularly("w += a_post*(0.026*x_pre/r_pre - 0.026*total_post/3000 - 0.03*v_post*w)", when="end")
b.run(seconds * b.second)
print(f"{b.device._last_run_time / seconds * 0.0005 * 1e9:.0f} ns/step")
