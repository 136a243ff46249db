using System.Runtime.CompilerServices;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Ties;

/// <summary>A box along the basic axes.</summary>
internal readonly record struct Box(Vec3 Low, Vec3 High)
{
    public Vec3 Centre => 0.5 * (Low + High);

    public int LongestAxis => (High - Low).LargestAxis;

    public static Box Around(Vec3 point) => new(point, point);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box With(Box other) => new(-Larger(-Low, -other.Low), Larger(High, other.High));

    public Box Grown(double margin) =>
        new(Low - new Vec3(margin, margin, margin), High + new Vec3(margin, margin, margin));

    public bool Meets(in Box other) => Low.X <= other.High.X && Low.Y <= other.High.Y && Low.Z <= other.High.Z
        && other.Low.X <= High.X && other.Low.Y <= High.Y && other.Low.Z <= High.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceTo(Vec3 point) => Larger(default, Larger(Low - point, point - High)).Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3 Larger(Vec3 a, Vec3 b) =>
        new(double.MaxNative(a.X, b.X), double.MaxNative(a.Y, b.Y), double.MaxNative(a.Z, b.Z));
}
