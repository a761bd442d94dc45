namespace Wearable.Core;

/// <summary>The stream that Core expects: frames of six 16-bit counts, acceleration x, y, z and then rotation x, y, z.</summary>
internal static class Imu
{
    public const int RateHz = 100;
    public const float SampleS = 1f / RateHz;
    public const int FrameLength = 6;

    /// <summary>±16 g.</summary>
    public const int CountsPerG = 2048;

    /// <summary>±2000 °/s.</summary>
    public const float CountsPerDegPerS = 16.384f;

    /// <summary>A little under full scale, because a chip's own filter rounds off a clipped peak.</summary>
    public const int ClippedCounts = 32000;

    /// <summary>Frames that a pod lets gather in the sensor before it reads them.</summary>
    public const int BatchFrames = 8;

    public const float GravityMps2 = 9.80665f;
}
