namespace Wearable.Simulation.Chips;

/// <summary>A BMI270's reception of its configuration file, from one reset to the next.</summary>
internal sealed class Bmi270Upload
{
    private const int NotInitialised = 0, Initialised = 1, Failed = 2;
    private const double StartS = 0.02, Never = double.PositiveInfinity;

    private byte?[]? _memory;
    private double _verdictS = Never;

    /// <summary>From when the chip runs the file.</summary>
    public double ReadyS { get; private set; } = Never;

    public int StatusAt(double timeS) => timeS >= ReadyS ? Initialised : timeS >= _verdictS ? Failed : NotInitialised;

    /// <summary>The strict reading: the host must announce the upload, though it writes what is there already.</summary>
    public void Begin() => _memory ??= new byte?[SimulatedBmi270Configuration.SizeBytes];

    /// <summary>The strict reading: the address stays where the host put it, and half a word is lost.</summary>
    public void Receive(int addressWords, ReadOnlySpan<byte> bytes)
    {
        if (_memory is null)
        {
            return;
        }

        int countBytes = Math.Min(bytes.Length & ~1, _memory.Length - 2 * addressWords);
        for (int index = 0; index < countBytes; index++)
        {
            _memory[2 * addressWords + index] = bytes[index];
        }
    }

    /// <summary>The strict reading: a second start without a reset fails, and stops a chip that was running.</summary>
    public void Start(byte[] expected, double nowS)
    {
        bool isGood = _verdictS == Never && _memory is not null && _memory.SequenceEqual(expected.Select(value => (byte?)value));
        _verdictS = nowS + StartS - SimulatedBmi270.RoundingS;
        ReadyS = isGood ? _verdictS : Never;
    }
}
