using Wearable.Pod;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;

namespace Wearable.SelfTest.Fakes;

/// <summary>A clock, a board and a scripted client, which is away for a while and then asks for what it missed.</summary>
internal sealed class Bench(Digest digest) : IClock, IRadio, IBoard, IConsole
{
    private const int LeavesAt = 6_000_000, ReturnsAt = 10_000_000;

    private Inbox? _inbox;
    private long _microseconds;
    private bool _wasPressed;

    /// <summary>How many samples a sensor that runs 1 % fast has taken by now.</summary>
    public int Samples => (int)(_microseconds / 9901);

    public long Microseconds() => _microseconds;

    public void Sleep(int milliseconds)
    {
        _microseconds += 1000 * milliseconds;
        bool isInRange = _microseconds < LeavesAt || _microseconds >= ReturnsAt;
        if (_inbox != null && isInRange != (_inbox.Connection != 0))
        {
            _inbox.OnConnectionChanged(isInRange);
            if (isInRange)
            {
                Greet(isBack: _microseconds >= ReturnsAt);
            }
        }
    }

    public void Start(byte[] nameUtf8, int sensorLocation, int appearance, Inbox inbox)
    {
        _inbox = inbox;
        digest.Add(nameUtf8, 0, nameUtf8.Length);
    }

    public void Advertise() => digest.Add([4], 0, 1);

    public bool IsSubscribed(Characteristic characteristic) => true;

    public bool Notify(Characteristic characteristic, byte[] packet, int count)
    {
        digest.Add(packet, 0, count);
        return true;
    }

    public void SetBattery(int percent) => digest.Add([(byte)percent], 0, 1);

    public void WriteLine(string line)
    {
        for (int at = 0; at < line.Length; at++)
        {
            digest.Add([(byte)line[at]], 0, 1);
        }
    }

    public bool WokeFromSleep() => false;

    public bool WokeByTimer() => false;

    public bool IsButtonDown() => false;

    public bool TakeButtonPress()
    {
        bool isFirst = !_wasPressed;
        _wasPressed = true;
        return isFirst;
    }

    public void SetLedPin(bool isHigh) => digest.Add([(byte)(isHigh ? 1 : 0)], 0, 1);

    public int ReadBatteryPin() => 2640 - (int)(_microseconds / 1_000_000);

    // Leaves the log fewer steps than the run has, so that its ring wraps.
    public int CollectGarbage() => 16 * 40 * StepCoding.LoggedLength;

    public int RandomNumber() => 0xBEEF;

    public void DeepSleep(bool wakeOnMotion, int timerSeconds) => digest.Add([2], 0, 1);

    public void Restart() => digest.Add([3], 0, 1);

    private void Greet(bool isBack)
    {
        Write(CommandKind.Describe, 0);
        Write(CommandKind.AskClock, 1);
        Write(CommandKind.SetStreams, (int)(isBack ? Streams.Embeddings : Streams.All));
        Write(CommandKind.Fetch, 1);
    }

    private void Write(CommandKind kind, int value)
    {
        byte[] command = new byte[9];
        command[0] = (byte)kind;
        Bytes.Put32(command, 1, value);
        Bytes.Put32(command, 5, int.MaxValue);
        _inbox!.Commands.Add(command, _microseconds);
    }
}
