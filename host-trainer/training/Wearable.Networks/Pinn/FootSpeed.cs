using Wearable.Core;
using Wearable.Core.Leg;
using Wearable.Core.Signals;
using Wearable.Recordings.Streams;

namespace Wearable.Networks.Pinn;

/// <summary>A leg sensor's speed at every sample, from the strides that Core integrates from one rest to the next.</summary>
internal sealed class FootSpeed : IWindowListener
{
    private readonly LegDetector _detector;
    private readonly float[] _speedsMps;
    private int _lastRestSample;

    private FootSpeed(ImuStream stream) =>
        (_detector, _speedsMps) = (new LegDetector(stream.Site, new Orientation(), this), new float[stream.Count]);

    /// <summary>Over the ground, along each stride. NaN outside whole strides, and for a sensor that lacks an axis.</summary>
    public static float[] Of(ImuStream stream)
    {
        var speed = new FootSpeed(stream);
        Array.Fill(speed._speedsMps, float.NaN);
        if (stream.Channels == Channels.All)
        {
            stream.Play((first, count) => speed._detector.Push(stream.Frames, first, count), speed._detector.Skip);
        }

        return speed._speedsMps;
    }

    public void OnWindow(StepWindow window)
    {
        StrideMeter meter = _detector.Meter;
        if (window.FollowsStep && window.StrideLengthM != Step.Unknown)
        {
            // Core's frame falls freely, which a level direction does not see.
            Vector forward = new(), before = new(), travel = new();
            forward.SetScaled(meter.Stride, 1);
            forward.Add(meter.Up, -forward.Dot(meter.Up));
            forward.Normalize();
            int oldest = (_detector.History.Count - SignalHistory.Capacity + 4) & Strapdown.Even;
            for (int sample = Math.Max(_lastRestSample, oldest); sample < meter.RestSample; sample += 2)
            {
                _detector.Strapdown.Locate(sample, 0, 0, before);
                _detector.Strapdown.Locate(sample + 2, 0, 0, travel);
                travel.Add(before, -1);
                travel.Add(meter.RestVelocity, -2);

                // Poses are two samples apart.
                _speedsMps[sample + 1] = travel.Dot(forward) * Imu.RateHz / 2;
                _speedsMps[sample] = (_speedsMps[Math.Max(0, sample - 1)] + _speedsMps[sample + 1]) / 2;
            }
        }

        _lastRestSample = meter.RestSample;
    }
}
