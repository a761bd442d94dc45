namespace Wearable.Simulation.Athletes;

/// <summary>Movement without steps, for which a pod must give no force. <see cref="NonGaitMotion"/> draws each.</summary>
internal enum NonGait
{
    /// <summary>Swaying, shifting weight and fidgeting.</summary>
    Standing,

    /// <summary>Seated, at 50 to 120 turns a minute, on rollers or on a road.</summary>
    Cycling,

    /// <summary>Road vibration and bumps in a vehicle.</summary>
    Riding,

    /// <summary>A sine of 1 to 8 Hz and 0.1 to 3 g along a line or round an ellipse, with or without turning.</summary>
    SteadyShaking,

    /// <summary>The same by hand: pace and size wander, and the stroke has overtones.</summary>
    HandShaking,

    /// <summary>Band-limited noise on all axes, somewhere between 0.5 and 8 Hz.</summary>
    Jostling,

    /// <summary>Loose in a bag that swings, is knocked and lets the pod tumble.</summary>
    Bag,
}
