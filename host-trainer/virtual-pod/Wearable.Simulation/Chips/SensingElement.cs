namespace Wearable.Simulation.Chips;

/// <summary>The part of a chip that feels the motion and turns it into counts.</summary>
internal sealed class SensingElement(Motion motion)
{
    private readonly float[] _reading = new float[6];
    private readonly float[] _ignored = new float[6];

    public bool IsStuck { get; set; }

    public ReadOnlySpan<float> Reading => _reading;

    /// <summary>Asks for the motion even while stuck, so that a caller who counts samples stays in step.</summary>
    public void Sample(double timeS) => motion(timeS, IsStuck ? _ignored : _reading);

    public short Counts(int channel, int range) =>
        (short)Math.Clamp(Math.Round(_reading[channel] * 32768.0 / range), short.MinValue, short.MaxValue);
}
