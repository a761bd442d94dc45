using System.Numerics;
using Wearable.Core;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Markers;

/// <summary>An IMU as in Tan's paper: a segment's pose, differentiated, with gravity added.</summary>
internal sealed record VirtualSensor(string Site, List<string> Labels, MarkerSegment Segment, Posture Posture)
{
    // Tan's turn about each axis; and a shift well inside the 100 mm that the paper takes to be harmless.
    private const double MostTurnDeg = 10, MostShiftM = 0.03;

    /// <summary>Its six columns.</summary>
    /// <param name="placement">Turns and shifts it at random; null leaves it level and in its place.</param>
    public IEnumerable<(string Column, EvenSignal Signal)> Feel(MarkerSet markers, Vector3 up, Random? placement)
    {
        float Within(double most) => (float)(placement?.Between(-most, most) ?? 0);
        Quaternion tilt = Quaternion.Identity;
        foreach (Vector3 axis in (Vector3[])[Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ])
        {
            tilt *= Quaternion.CreateFromAxisAngle(axis, float.DegreesToRadians(Within(MostTurnDeg)));
        }

        // The sensor slides over the skin: up and down, and sideways; on a shoe, along it.
        Vector3 along = Site.EndsWith("foot", StringComparison.Ordinal) ? Posture.Forward : Posture.Up;
        Vector3[] path = Segment.Carry(
            Posture.Seat(Site, Labels) + Within(MostShiftM) * along + Within(MostShiftM / 2) * Posture.Left,
            [
                .. Enumerable.Range(0, Labels.Count)
                    .Where(marker => MarkerNames.IsBackOfPelvis(MarkerNames.Split(Labels[marker]).Part)),
            ]);
        Vector3 Felt(Vector3 inLab, int frame) =>
            Vector3.Transform(
                Vector3.Transform(inLab, Quaternion.Conjugate(Segment.Rotation(frame))).Turned(Posture.Forward, Posture.Up),
                tilt);
        Vector3[] accelerations = [.. path.Select((_, frame) =>
            Felt(MarkerSegment.Acceleration(path, frame, markers.RateHz) + Imu.GravityMps2 * up, frame))];
        Vector3[] rotations = [.. path.Select((_, frame) =>
            Vector3.RadiansToDegrees(Felt(Segment.AngularVelocity(frame, markers.RateHz), frame)))];
        return Names.ChannelSuffixes.Select(
            (suffix, channel) =>
                (
                    $"{Site}_{suffix}",
                    new EvenSignal(
                        markers.StartS,
                        markers.RateHz,
                        Array.ConvertAll(channel < 3 ? accelerations : rotations, value => value[channel % 3]))));
    }
}
