using System;
using System.Threading;
using Wearable.Esp32.Factory;
using Wearable.Esp32.Hardware;
using Wearable.Esp32.Radio;
using Wearable.Pod;
using Wearable.Pod.Ports;

namespace Wearable.Esp32;

internal static class Program
{
    /// <summary>Time for a debugger or a flasher to attach: a sleeping board has no USB port.</summary>
    private const int AttachMilliseconds = 60_000;

    public static void Main()
    {
        try
        {
            var clock = new Clock();
            var board = new Board();
            var bus = new Bus();
            FactoryTest.RunIfAsked(board, bus);
            PodRunner.Run(new PodPorts(bus, clock, new BleRadio(clock), new FlashStorage(), board));
        }
        catch (Exception error)
        {
            Console.WriteLine(error.ToString());
        }
        finally
        {
            // What fails here would fail after a restart too, and a program that just ends leaves the board awake.
            Thread.Sleep(AttachMilliseconds);
            Board.SleepUntilButton();
        }
    }
}
