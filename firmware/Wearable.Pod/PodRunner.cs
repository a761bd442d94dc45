using System;
using Wearable.Core;
using Wearable.Pod.Diagnostics;
using Wearable.Pod.Ports;
using Wearable.Pod.Power;
using Wearable.Pod.Sensors;

namespace Wearable.Pod;

/// <summary>Paces the program, and restarts after any error: when a nanoFramework program ends, the board just waits.</summary>
internal sealed class PodRunner(PodPorts ports)
{
    private const int TickMilliseconds = 1000 * Imu.BatchFrames / Imu.RateHz;

    // The interpreter spins through any part of a sleep that is less than this. Even a late tick takes one such step, to let
    // the radio's thread run.
    private const int SleepStepMilliseconds = 10;

    // An error within these first 20 s is likely to follow the next start too.
    private const int StartingTicks = 20_000 / TickMilliseconds;

    // Such an error is printed several times, since a terminal needs some seconds to find a board that has just started.
    private const int StartingErrorPrints = 5, ErrorPauseMilliseconds = 2000;

    /// <summary>Null until the first turn has built it.</summary>
    public PodProgram? Program;

    /// <summary>The error that ended the program, if one did.</summary>
    public Exception? Error;

    private Supply? _supply;
    private int _ticks;

    public static void Run(PodPorts ports)
    {
        var runner = new PodRunner(ports);
        while (runner.Turn())
        {
        }
    }

    /// <summary>One tick and the sleep after it. Returns false once the board has been told to sleep or restart.</summary>
    public bool Turn()
    {
        IClock clock = ports.Clock;
        try
        {
            Program ??= Start();
            long startMicroseconds = clock.Microseconds();
            if (!Program.Tick(startMicroseconds))
            {
                return false;
            }

            _ticks++;
            int busyMicroseconds = (int)(clock.Microseconds() - startMicroseconds);
            Program.Report.Load.AddTick(busyMicroseconds);
            int leftMilliseconds = TickMilliseconds - busyMicroseconds / 1000 / SleepStepMilliseconds * SleepStepMilliseconds;
            clock.Sleep(leftMilliseconds > SleepStepMilliseconds ? leftMilliseconds : SleepStepMilliseconds);
            return true;
        }
        catch (Exception error)
        {
            Error = error;
            Recover(error);
            return false;
        }
    }

    private PodProgram Start()
    {
        ports.Console.WriteLine(StatusReport.Title(ports) + " is starting.");
        _supply = Supply.For(ports);
        if (WifiSwitch.TurnOff(ports.Storage))
        {
            ports.Console.WriteLine("Wi-Fi will be off from the next start.");
        }

        new FactoryTest(ports, _supply).RunIfAsked();
        return new PodProgram(ports, _supply);
    }

    private void Recover(Exception error)
    {
        SaveSteps();
        bool isStarting = _ticks < StartingTicks;
        Tell(error, isStarting ? StartingErrorPrints : 1);
        if (isStarting)
        {
            // One more try, and then only the button: starting without end would drain the cell.
            SaveCurrent();
            ports.Board.DeepSleep(false, ports.Board.WokeByTimer() ? 0 : SleepTimer.RetrySeconds);
        }
        else
        {
            ports.Board.Restart();
        }
    }

    private void SaveSteps()
    {
        try
        {
            if (Program != null)
            {
                Program.Log.Journal.Errors++;
                Program.Log.Close();
            }
        }
        catch (Exception error)
        {
            // The journal then still says that the pod was running, so the next start counts the steps as lost.
            PrintAside("while saving the steps", error);
        }
    }

    private void Tell(Exception error, int times)
    {
        try
        {
            string place = Program == null ? "while starting" : "in tick " + _ticks;
            string text = StatusReport.Title(ports) + ":\n" + ErrorReport.Describe(place, error);
            ErrorReport.Store(ports.Storage, text);
            for (int time = 0; time < times; time++)
            {
                ports.Console.WriteLine(text);
                ports.Clock.Sleep(ErrorPauseMilliseconds);
            }
        }
        catch (Exception)
        {
            // Without the memory even to say so, the pod must restart all the same.
        }
    }

    private void SaveCurrent()
    {
        try
        {
            _supply?.SetLed(false);
            new Sampler(ports).Stop(false);
        }
        catch (Exception error)
        {
            // The board draws far more than the sensor, and must sleep all the same.
            PrintAside("while stopping the sensor", error);
        }
    }

    private void PrintAside(string place, Exception error) => new ErrorReport(ports.Console).Print(place, error);
}
