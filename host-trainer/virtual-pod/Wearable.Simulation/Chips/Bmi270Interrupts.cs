namespace Wearable.Simulation.Chips;

/// <summary>A BMI270's two interrupt status registers and its INT1 pin.</summary>
internal sealed class Bmi270Interrupts(byte[] registers)
{
    public const int FeatureStatus = 0x1C, DataStatus = 0x1D;

    private const int Pin = 0x53, Latch = 0x55, FeatureMap1 = 0x56, FeatureMap2 = 0x57, DataMap = 0x58;
    private const int ActiveHigh = 0x02, OpenDrain = 0x04, OutputEnabled = 0x08;
    private const int Full = 0x01, Watermark = 0x02, DataReady = 0x04, FifoCauses = Full | Watermark;
    private const double FeaturePulseS = 0.02, DataPulseS = 1.0 / Bmi270Sensor.TicksPerS;

    private double _pulseEndS;
    private int _fifoLevel;

    /// <summary>Null while the chip does not drive the pin.</summary>
    public bool? PinIsHigh(double nowS)
    {
        bool isActive = (registers[Latch] & 1) != 0
            ? (registers[FeatureStatus] & registers[FeatureMap1]) != 0 || (DataCauses & registers[DataMap]) != 0
            : nowS < _pulseEndS || (_fifoLevel & registers[DataMap]) != 0;
        bool isHigh = isActive == Has(ActiveHigh);
        return !Has(OutputEnabled) || (isHigh && Has(OpenDrain)) ? null : isHigh;
    }

    private int DataCauses => (registers[DataStatus] & FifoCauses) | (registers[DataStatus] >= 0x40 ? DataReady : 0);

    /// <summary>The strict reading: a cause that is mapped to neither pin leaves no trace in the status.</summary>
    private int MappedDataCauses => registers[DataMap] | (registers[DataMap] >> 4);

    public void RaiseFeature(int bit, double timeS)
    {
        registers[FeatureStatus] |= (byte)(bit & (registers[FeatureMap1] | registers[FeatureMap2]));
        Pulse(bit & registers[FeatureMap1], timeS + FeaturePulseS);
    }

    public void RaiseDataReady(int bit, double timeS)
    {
        registers[DataStatus] |= (byte)((MappedDataCauses & DataReady) != 0 ? bit : 0);
        Pulse(DataReady & registers[DataMap], timeS + DataPulseS);
    }

    public void SetFifoLevel(bool isFull, bool isAtWatermark)
    {
        _fifoLevel = (isFull ? Full : 0) | (isAtWatermark ? Watermark : 0);
        registers[DataStatus] |= (byte)(_fifoLevel & MappedDataCauses);
    }

    private bool Has(int pinBit) => (registers[Pin] & pinBit) != 0;

    private void Pulse(int mappedCauses, double endS)
    {
        if (mappedCauses != 0)
        {
            _pulseEndS = Math.Max(_pulseEndS, endS);
        }
    }
}
