using System.Runtime.CompilerServices;

namespace MpcSolver.Model;

/// <summary>Three orthonormal, right-handed directions, given in the basic frame.</summary>
internal readonly record struct Axes(Vec3 X, Vec3 Y, Vec3 Z)
{
    // Vectors within this angle are parallel: round-off would leave their normal under half of its digits.
    private const double ParallelAngle = 1e-8;

    public static Axes Basic => new(Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ);

    public Vec3 this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    /// <summary>The axes with x along a vector and a second one in the xy plane; null if they are parallel.</summary>
    public static Axes? FromXY(Vec3 alongX, Vec3 inPlane)
    {
        Vec3 normal = alongX.Cross(inPlane);
        if (!(normal.Length > ParallelAngle * alongX.Length * inPlane.Length))
            return null;
        Vec3 x = alongX.Normalized();
        Vec3 y = normal.Cross(x).Normalized();
        return new Axes(x, y, x.Cross(y));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 ToLocal(Vec3 basic) => new(X.Dot(basic), Y.Dot(basic), Z.Dot(basic));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 ToBasic(Vec3 local) => local.X * X + local.Y * Y + local.Z * Z;
}
