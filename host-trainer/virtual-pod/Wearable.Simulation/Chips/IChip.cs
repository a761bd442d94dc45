namespace Wearable.Simulation.Chips;

/// <summary>What the sensor feels at a true time: acceleration x, y, z in g, then rotation x, y, z in °/s.</summary>
internal delegate void Motion(double timeS, Span<float> reading);

/// <summary>A sensor chip on the I2C bus, simulated at register level.</summary>
internal interface IChip
{
    int Address { get; }

    bool InterruptIsHigh { get; }

    /// <summary>While set, the chip goes on delivering its last reading.</summary>
    bool IsStuck { get; set; }

    /// <summary>Lets the chip sample, by its own clock, up to a true time.</summary>
    void AdvanceTo(double timeS);

    /// <summary>Returns it to its state at power-on.</summary>
    void LosePower();

    void Read(int register, Span<byte> bytes);

    void Write(int register, ReadOnlySpan<byte> bytes);
}
