namespace Wearable.Import;

internal enum Measure
{
    Other,
    Time,

    /// <summary>Counts samples or frames, and needs a rate.</summary>
    Counter,
    SubFrame,

    /// <summary>Says which sensor a row comes from.</summary>
    DeviceName,

    /// <summary>A bare x, y or z.</summary>
    Unnamed,
    Acceleration,

    /// <summary>Without gravity, in the sensor's axes.</summary>
    LinearAcceleration,

    /// <summary>Without gravity, in the earth's axes.</summary>
    FreeAcceleration,
    Gravity,
    AngularRate,
    Quaternion,
    RotationMatrix,
    EulerAngle,
    Force,

    /// <summary>About the middle of a C3D plate's surface, in N·m.</summary>
    PlateMoment,
    CentreOfPressure,
    Marker,

    /// <summary>A force, angle or moment that is already in the recording layout.</summary>
    Curve,
}
