namespace Wearable.Pod.Power;

/// <summary>Blinks a pattern: bit n lights the LED in tick n of a cycle of about four seconds.</summary>
internal sealed class StatusLed(Supply supply)
{
    public const long Fault = 0x3333_3333_3333;
    public const long Unlocked = 0xFFFF_FFFF_FFFF;
    public const long LowBattery = 0x0000_0900_0009;
    public const long Connected = 0x0000_0000_0001;
    public const long Waiting = 0x0010_0100_1001;

    public long Pattern = Waiting;

    private const int CycleTicks = 48;

    private int _tick;
    private bool _isLit;

    public void Tick()
    {
        _tick = (_tick + 1) % CycleTicks;
        bool isLit = (Pattern >> _tick & 1) != 0;
        if (isLit != _isLit)
        {
            _isLit = isLit;
            supply.SetLed(isLit);
        }
    }
}
