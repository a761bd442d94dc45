using Wearable.Pod;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;

namespace Wearable.SelfTest.Fakes;

/// <summary>A clock, a board and a scripted client, which is away for a while and then asks for what it missed.</summary>
internal sealed class Bench(Digest digest) : IClock, IRadio, IBoard
{
    private const int LeavesAt = 6_000_000, ReturnsAt = 10_000_000;

    private long _microseconds;
    private int _commands;

    /// <summary>How many samples a sensor that runs 1 % fast has taken by now.</summary>
    public int Samples => (int)(_microseconds / 9901);

    public long Microseconds() => _microseconds;

    public void Sleep(int milliseconds) => _microseconds += 1000 * milliseconds;

    public void Start(byte[] nameUtf8, int sensorLocation) => digest.Add(nameUtf8, 0, nameUtf8.Length);

    public int Connection() => _microseconds < LeavesAt ? 1 : _microseconds < ReturnsAt ? 0 : 2;

    public bool IsSubscribed(Characteristic characteristic) => true;

    public bool Notify(Characteristic characteristic, byte[] packet, int count)
    {
        digest.Add(packet, 0, count);
        return true;
    }

    public int Receive(byte[] command)
    {
        if (_commands == (Connection() == 1 ? 3 : 5))
        {
            return 0;
        }

        _commands++;
        command[0] = (byte)(_commands == 1 ? CommandKind.Describe : _commands == 2 ? CommandKind.AskClock
            : _commands <= 4 ? CommandKind.SetStreams : CommandKind.Fetch);
        Bytes.Put32(command, 1, _commands == 3 ? (int)Streams.All : _commands == 4 ? (int)Streams.Shares : 1);
        Bytes.Put32(command, 5, int.MaxValue);
        return 9;
    }

    public long ReceivedMicroseconds() => _microseconds;

    public void SetBattery(int percent) => digest.Add([(byte)percent], 0, 1);

    public bool WokeFromSleep() => false;

    public bool WokeByTimer() => false;

    public bool TakeButtonPress() => _commands == 0;

    public void SetLed(bool lit) => digest.Add([(byte)(lit ? 1 : 0)], 0, 1);

    public int BatteryPercent() => 80 - (int)(_microseconds / 4_000_000);

    // Fewer than the run has, so that the ring wraps.
    public int LogBytes() => 40 * StepCoding.LoggedLength;

    public int RandomNumber() => 0xBEEF;

    public void DeepSleep(bool wakeOnMotion, int timerSeconds) => digest.Add([2], 0, 1);

    public void Restart() => digest.Add([3], 0, 1);
}
