namespace Wearable.Recordings.Streams;

/// <summary>What can go wrong in wearing a pod. <see cref="WearFaults"/> does it to a stream.</summary>
internal enum WearFault
{
    None,

    /// <summary>Turned 20° in pitch and 10° in roll and yaw, each either way, with <see cref="Noisy"/>'s sensor.</summary>
    Askew,

    /// <summary>Half a turn about the forward or the left axis.</summary>
    UpsideDown,

    /// <summary>Any of the 24 mountings, tilted by up to 20°.</summary>
    AnyMounting,

    /// <summary>Any angle about the vertical, as a strap turns round a leg.</summary>
    TurnedRound,

    /// <summary>A leg's pod that is set to the other leg. A sacrum's is unchanged.</summary>
    WrongLeg,

    /// <summary>Turns by 30° within half a second, in the middle third of the stream.</summary>
    Slipping,

    /// <summary>A bias of 0.5 m/s² and 4 °/s on each axis, either way, and white noise of that size.</summary>
    Noisy,

    /// <summary>An accelerometer whose range ends at ±8 g.</summary>
    Clipped,

    /// <summary>One to five samples are lost about every two seconds, and one time in ten up to 30.</summary>
    LostSamples,
}
