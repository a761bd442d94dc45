namespace Wearable.Pod.Ports;

/// <summary>Text for an engineer, over USB. Writing holds up the pod for about 0.1 ms a character.</summary>
internal interface IConsole
{
    void WriteLine(string line);
}
