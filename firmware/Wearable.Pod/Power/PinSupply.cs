using Wearable.Pod.Boards;
using Wearable.Pod.Ports;

namespace Wearable.Pod.Power;

/// <summary>A board with the cell's divider, the LED and the sensor's interrupt on the processor's own pins.</summary>
internal sealed class PinSupply : Supply
{
    /// <summary>Nominal: nanoFramework does not apply the chip's calibration.</summary>
    public const int FullScaleMillivolts = 3100;
    public const int FullScaleCounts = 4095;

    private const int Readings = 4;

    private readonly IBoard _board;
    private readonly Wiring _wiring;

    public PinSupply(IBoard board, Wiring wiring)
    {
        _board = board;
        _wiring = wiring;

        // The converter's reference is 1.1 V by design, and 1.0 to 1.2 V from chip to chip.
        ErrorPercent = 10;
    }

    public override int CellMillivolts()
    {
        int sum = 0;
        for (int reading = 0; reading < Readings; reading++)
        {
            int counts = _board.ReadBatteryPin();
            if (counts < 0)
            {
                return -1;
            }

            sum += counts;
        }

        int pinMillivolts = sum * FullScaleMillivolts / (Readings * FullScaleCounts);
        return pinMillivolts * (_wiring.UpperKiloohms + _wiring.LowerKiloohms) / _wiring.LowerKiloohms;
    }

    public override void SetLed(bool isLit) => _board.SetLedPin(isLit == _wiring.IsLedLitWhenHigh);

    public override bool ArmWaking() => true;
}
